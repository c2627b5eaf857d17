package io.dredge.benchmarks.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** It sits in the last module, which is built when all the others exist. */
class ModuleDirectionTest {
  private static final List<String> LOWEST_FIRST =
      List.of("store", "reasoner", "ontology-translator", "sail", "server", "benchmarks");

  /** What a module's main code must know nothing of, though a library may bring it along. */
  private static final Map<String, List<String>> FOREIGN =
      Map.of(
          "store", List.of("org.eclipse.rdf4j.query", "org.eclipse.rdf4j.sail"),
          "reasoner", List.of("org.eclipse.rdf4j.sail", "org.semanticweb"),
          "ontology-translator",
              List.of("io.dredge.store.table", "io.dredge.store.graph", "org.eclipse.rdf4j.sail"),
          "sail", List.of("org.eclipse.jetty", "org.semanticweb"),
          "server",
              List.of(
                  "io.dredge.reasoner.join",
                  "io.dredge.reasoner.update",
                  "io.dredge.store.table",
                  "org.semanticweb"),
          "benchmarks", List.of());

  @Test
  void aModuleDependsOnlyOnThoseBelowIt() throws IOException {
    for (String module : LOWEST_FIRST) {
      String pom = Files.readString(Path.of("..", module, "pom.xml"));
      List<String> used =
          Pattern.compile(
                  "<dependency>\\s*<groupId>io.dredge</groupId>\\s*<artifactId>dredge-([a-z-]+)<")
              .matcher(pom)
              .results()
              .map(found -> found.group(1))
              .toList();
      int position = LOWEST_FIRST.indexOf(module);
      assertThat(used)
          .as(module)
          .isSubsetOf(LOWEST_FIRST.subList(0, position))
          .containsAll(LOWEST_FIRST.subList(Math.max(0, position - 1), position));
    }
  }

  @Test
  void aModuleImportsNothingThatIsForeignToItsJob() throws IOException {
    for (String module : LOWEST_FIRST) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main", "java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(Files.readAllLines(file))
              .as("%s", file)
              .noneMatch(
                  line ->
                      line.startsWith("import ")
                          && FOREIGN.get(module).stream().anyMatch(line::contains));
        }
      }
    }
  }
}
