package io.dredge.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.Corpus;
import io.dredge.server.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on public data. The reasoning itself is tested below, so these run on request. */
@EnabledIfSystemProperty(
    named = "dredge.long",
    matches = "true",
    disabledReason = "needs -Ddredge.long=true")
class CorpusCommandsTest {
  /** These call a literal ill-typed that XSD 1.1 allows. */
  private static final String ALLOWED = ".*-(anyuri-illtyped|(float|double)-illtyped-(hi|lo))";

  @ParameterizedTest
  @ValueSource(strings = {"--ruleset=owl2-rl-strict", "--algorithm=auto"})
  void checkDecidesTheConformanceCases(String option) throws IOException {
    List<String> wrong = new ArrayList<>();
    List<Path> cases;
    try (Stream<Path> folders = Files.list(Corpus.path("conformance"))) {
      cases = folders.filter(Files::isDirectory).sorted().toList();
    }
    for (Path each : cases) {
      Path inconsistent = each.resolve("inconsistent.ttl");
      Run run =
          Files.exists(inconsistent)
              ? Run.of("check", option, inconsistent)
              : Run.of(
                  "check",
                  option,
                  "--entails",
                  each.resolve("conclusion.ttl"),
                  each.resolve("premise.ttl"));
      if (run.status()
          != (Files.exists(inconsistent) && !each.toString().matches(ALLOWED) ? 1 : 0)) {
        wrong.add(each.getFileName() + ": " + run.out());
      }
    }
    assertThat(cases).hasSize(273);
    assertThat(wrong).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1,4", "2,0", "3,6", "4,34", "5,719", "6,7790", "7,67", "8,7790", "9,208", "10,4", "11,224",
    "12,15", "13,1", "14,5916"
  })
  void theBoundsMeetOnEachLubmQuery(int query, int rows) {
    Run run =
        Run.of(
            "query",
            "--bounds",
            "--format=csv",
            "--query",
            Corpus.path("lubm/queries/q" + query + ".rq"),
            Corpus.path("lubm/univ-bench.owl"),
            Corpus.path("lubm/lubm1"));
    assertThat(run.expect(0, "The bounds meet").out().lines().skip(1))
        .hasSize(rows)
        .allMatch(row -> row.endsWith(",certain"));
  }
}
