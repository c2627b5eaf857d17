package io.dredge.server.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A copy of {@code bin/dredge} among empty sources, with stand-ins for Maven and Java that note how
 * they were called.
 */
final class Clone {
  private static final String MAVEN =
      """
      echo "$PWD" >> "$NOTES/builds"
      echo 'Maven is talking'
      [ -z "$BUILD_FAILS" ] || exit 1
      mkdir -p server/target/launcher
      cp "$BUILT_JAR" server/target/launcher/dredge.jar
      """;

  /** It prints its arguments, one a line. */
  private static final String JAVA =
      """
      case $1 in -XX:ArchiveClassesAtExit=*) touch "${1#*=}"; exit 0 ;; esac
      printf '%s\\n' "$@" "LC_ALL=$LC_ALL"
      exit "${JAVA_STATUS:-0}"
      """;

  final Path root;
  final Map<String, String> environment = new HashMap<>();
  private final Path top;

  Clone(Path folder) throws IOException {
    top = folder.toRealPath();
    root = top.resolve("a clone");
    Files.createDirectories(root.resolve("bin"));
    Files.copy(Path.of("../bin/dredge"), launcher(), StandardCopyOption.COPY_ATTRIBUTES);
    Files.writeString(root.resolve("pom.xml"), "");
    for (String module :
        List.of("store", "reasoner", "ontology-translator", "query", "sail", "server")) {
      Files.createDirectories(root.resolve(module).resolve("src/main"));
      Files.writeString(root.resolve(module).resolve("pom.xml"), "");
    }
    Path tools = Files.createDirectory(top.resolve("tools"));
    for (Map.Entry<String, String> tool : Map.of("mvn", MAVEN, "java", JAVA).entrySet()) {
      Path script =
          Files.writeString(tools.resolve(tool.getKey()), "#!/bin/sh\n" + tool.getValue());
      assertThat(script.toFile().setExecutable(true)).isTrue();
    }
    environment.put("PATH", tools + ":" + System.getenv("PATH"));
    environment.put("NOTES", top.toString());
    environment.put("BUILT_JAR", Files.writeString(top.resolve("built.jar"), "a jar").toString());
  }

  Path launcher() {
    return root.resolve("bin/dredge");
  }

  Path jar() {
    return root.resolve(".dredge/dredge.jar");
  }

  /** The directory of each build so far. */
  List<String> builds() throws IOException {
    Path notes = top.resolve("builds");
    return Files.exists(notes) ? Files.readAllLines(notes) : List.of();
  }

  /** Runs the launcher, or a link to it, from outside the clone. */
  Run run(Path launcher, String... args) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(List.of(args));
    Path err = top.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(top.toFile()).redirectError(err.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), out, Files.readString(err));
  }

  Run run(String... args) throws IOException, InterruptedException {
    return run(launcher(), args);
  }
}
