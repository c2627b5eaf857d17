package io.dredge.gates.api;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiField;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares today's public package with the baseline of each release, from {@link Signatures}. */
class ReleasedApiTest {
  private static final Path BASELINES = Path.of("src", "test", "api");
  private static final Path TODAY = Path.of("..", "sail", "target", "classes");

  /** Dredge's own classes are left out, so that they cannot stand in for a baseline's. */
  private static final List<String> LIBRARIES =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
          .filter(entry -> Path.of(entry).getFileName().toString().startsWith("rdf4j-"))
          .toList();

  @TempDir private Path scratch;

  static List<Path> baselines() throws IOException {
    return list(BASELINES);
  }

  @ParameterizedTest
  @MethodSource("baselines")
  void whatCompiledOrRanAgainstAReleaseStillDoes(Path baseline) throws IOException {
    List<JApiClass> broken =
        compare(pack(compile(baseline), "released"), pack(TODAY, "today")).stream()
            .filter(
                type ->
                    !type.isBinaryCompatible() || !type.isSourceCompatible() || hidesAField(type))
            .toList();
    assertThat(broken)
        .withFailMessage(() -> "The API of " + baseline + " is broken:\n" + report(broken))
        .isEmpty();
  }

  /** japicmp lets a field through that has lost its access, unlike a method. */
  private static boolean hidesAField(JApiClass type) {
    return type.getFields().stream()
        .map(JApiField::getAccessModifier)
        .anyMatch(access -> level(access.getNewModifier()) < level(access.getOldModifier()));
  }

  private static int level(Optional<AccessModifier> access) {
    return access.map(AccessModifier::getLevel).orElse(0);
  }

  private Path compile(Path baseline) throws IOException {
    Path classes = scratch.resolve("classes");
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
    arguments.addAll(List.of("-cp", String.join(File.pathSeparator, LIBRARIES)));
    list(baseline).forEach(source -> arguments.add(source.toString()));
    run("javac", arguments.toArray(String[]::new));
    return classes;
  }

  private JApiCmpArchive pack(Path classes, String name) throws IOException {
    Path jar = scratch.resolve(name + ".jar");
    List<String> arguments = new ArrayList<>(List.of("--create", "--file", jar.toString()));
    for (Path file : list(classes.resolve("io/dredge/sail"))) {
      if (Files.isRegularFile(file)) {
        arguments.addAll(List.of("-C", classes.toString(), classes.relativize(file).toString()));
      }
    }
    run("jar", arguments.toArray(String[]::new));
    return new JApiCmpArchive(jar.toFile(), name);
  }

  private static List<JApiClass> compare(JApiCmpArchive released, JApiCmpArchive today) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(classPath(released));
    options.setNewClassPath(classPath(today));
    return new JarArchiveComparator(options).compare(released, today);
  }

  private static List<String> classPath(JApiCmpArchive archive) {
    String jar = archive.getFile().orElseThrow().toString();
    return Stream.concat(Stream.of(jar), LIBRARIES.stream()).toList();
  }

  private static String report(List<JApiClass> types) {
    Options options = Options.newDefault();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setOutputOnlyModifications(true);
    return new StdoutOutputGenerator(options, new ArrayList<>(types)).generate();
  }

  private static void run(String tool, String... arguments) {
    StringWriter output = new StringWriter();
    PrintWriter out = new PrintWriter(output);
    int status = ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments);
    assertThat(status).as("%s: %s", tool, output).isZero();
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
