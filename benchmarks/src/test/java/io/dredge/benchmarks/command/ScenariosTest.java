package io.dredge.benchmarks.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Scale;
import io.dredge.benchmarks.micro.InnerLoops;
import io.dredge.benchmarks.peer.Gringo;
import io.dredge.benchmarks.peer.Virtuoso;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the scenarios at a tiny size. They check their own results; their times are ignored. */
class ScenariosTest {
  private static final Set<Catalogue> GENERATED =
      EnumSet.of(
          Catalogue.SSPE,
          Catalogue.HIERARCHY,
          Catalogue.ONTOLOGY_EDITS,
          Catalogue.SKOS,
          Catalogue.CHURN,
          Catalogue.QUERY_SHAPES,
          Catalogue.GRAPH_SHAPES,
          Catalogue.BSBM,
          Catalogue.BSBM_HTTP_1M);

  /** Those of {@link ProcessScenariosTest}. */
  static final String WITH_PROCESSES = "GRINGO|.*HTTP.*";

  @TempDir static Path folder;

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = WITH_PROCESSES)
  void aScenarioPassesItsChecksAndReportsFigures(Catalogue entry) throws Exception {
    check(entry, folder);
  }

  static void check(Catalogue entry, Path work) throws Exception {
    String corpus = System.getenv("DREDGE_CORPUS");
    assumeTrue(corpus != null || GENERATED.contains(entry), "DREDGE_CORPUS is not set");
    assumeTrue(entry != Catalogue.GRINGO || Gringo.isInstalled(), "gringo is not installed");
    assumeTrue(entry != Catalogue.BSBM_HTTP_10M, "at this size it is the same as bsbm-http-1m");
    assumeTrue(
        entry != Catalogue.BSBM_HTTP_1M
            || (Boolean.getBoolean("dredge.long") && Virtuoso.isInstalled()),
        "it starts three servers, and needs dredge.long and Virtuoso");
    // The tables' other workloads take a minute even at this size.
    String cheapest =
        switch (entry) {
          case HEURISTICS -> "search";
          case CANCEL, QUERIES, QUERY_SHAPES, GRAPH_SHAPES, BSBM -> "";
          case ONTOLOGY_EDITS -> "equality, a restriction";
          case FIBO -> "own axioms|again";
          case SCHEMA_ORG -> "memory";
          case SKOS -> "subtree";
          default -> "LUBM_L";
        };
    String only = Boolean.getBoolean("dredge.long") ? "" : cheapest;
    ByteArrayOutputStream report = new ByteArrayOutputStream();
    entry
        .scenario()
        .run(
            new Bench(
                Scale.TINY,
                corpus == null ? null : Path.of(corpus),
                work,
                Pattern.compile(only),
                false,
                1,
                new PrintStream(report, true, StandardCharsets.UTF_8)));
    assertThat(report.toString(StandardCharsets.UTF_8))
        .containsPattern("[0-9] (ms|requests|updates)");
  }

  @Test
  void theInnerLoopsFindWhatTheyLookFor() {
    InnerLoops loops = new InnerLoops();
    assertThat(List.of(loops.findTerm(), loops.findFact(), loops.matchBody()))
        .allMatch(result -> result > 0);
  }
}
