package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Ruleset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;
import org.junit.jupiter.api.Test;

/** The OWL 2 RL/RDF conformance cases of Michael Schneider and Kai Mainzer. */
class ConformanceTest {
  private static final String ROUNDS =
      "XSD 1.1 rounds a number that is out of range to infinity or zero";
  private static final Map<String, String> EXCLUDED =
      Map.of(
          "rdfbased-dat-dtype-anyuri-illtyped", "in XSD 1.1 any string is an xsd:anyURI",
          "rdfbased-dat-dtype-float-illtyped-hi", ROUNDS,
          "rdfbased-dat-dtype-float-illtyped-lo", ROUNDS,
          "rdfbased-dat-dtype-double-illtyped-hi", ROUNDS,
          "rdfbased-dat-dtype-double-illtyped-lo", ROUNDS);

  @Test
  void theStrictRulesetPassesAllButTheExcludedCases() throws IOException {
    List<Path> cases;
    try (Stream<Path> folders = Files.list(Corpus.path("conformance"))) {
      cases = folders.filter(Files::isDirectory).sorted().toList();
    }
    List<String> failed = new ArrayList<>();
    for (Path folder : cases) {
      if (!passes(folder)) {
        failed.add(folder.getFileName().toString());
      }
    }
    assertThat(cases).hasSize(273);
    assertThat(failed).containsExactlyInAnyOrderElementsOf(EXCLUDED.keySet());
  }

  private static boolean passes(Path folder) throws IOException {
    boolean inconsistent = Files.exists(folder.resolve("inconsistent.ttl"));
    List<Statement> premise =
        Corpus.read(folder.resolve(inconsistent ? "inconsistent.ttl" : "premise.ttl"));
    try (Store store = Store.of(Ruleset.OWL2_RL_STRICT, premise)) {
      if (inconsistent) {
        return !store.clashes().isEmpty();
      }
      return store.clashes().isEmpty()
          && store.holds(pattern(Corpus.read(folder.resolve("conclusion.ttl"))));
    }
  }

  /** Blank nodes in a query are existential, as they are in a conclusion. */
  private static String pattern(List<Statement> conclusion) {
    return conclusion.stream()
        .map(
            triple ->
                Store.terms(triple).stream()
                    .map(NTriplesUtil::toNTriplesString)
                    .collect(Collectors.joining(" ")))
        .collect(Collectors.joining(" .\n"));
  }
}
