package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Ruleset;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Real ontologies, against closures that gringo computed from the W3C's tables. */
class ClosuresTest {
  static final List<String> ONTOLOGIES =
      Boolean.getBoolean("dredge.long")
          ? List.of("pizza", "reactome", "uniprot", "lubm1", "brick", "family", "uobm")
          : List.of("pizza", "reactome", "uniprot", "lubm1", "brick", "family");

  @ParameterizedTest
  @FieldSource("ONTOLOGIES")
  void theClosureMatchesAndSurvivesDeletingAndRestoringATwentieth(String name) throws IOException {
    List<Statement> triples = Corpus.input(name);
    Set<List<Value>> expected =
        Corpus.read(Corpus.path("expected/" + name + ".nt.gz")).stream()
            .map(Store::terms)
            .collect(Collectors.toSet());
    try (Store store = Store.of(Ruleset.OWL2_RL, triples)) {
      Store.assertSame("the closure", store.triples(Corpus::isComparable), expected);

      Collections.shuffle(triples, new Random(5));
      List<Statement> deleted = triples.subList(0, triples.size() / 20);
      store.change(List.of(), deleted);
      try (Store fresh =
          Store.of(Ruleset.OWL2_RL, triples.subList(deleted.size(), triples.size()))) {
        Store.assertSame("the maintained store", store.triples(), fresh.triples());
        assertThat(store.clashes()).containsExactlyInAnyOrderElementsOf(fresh.clashes());
        assertThat(store.warnings()).isEqualTo(fresh.warnings());
      }

      store.change(deleted, List.of());
      Store.assertSame("the restored closure", store.triples(Corpus::isComparable), expected);
    }
  }

  @Test
  void thePrintedProgramGivesTheSameFactsAboutIndividualsWithNoRuleset() throws IOException {
    List<Statement> ontology = Corpus.read(Corpus.path("lubm/univ-bench.owl"));
    List<Statement> data = Corpus.read(Corpus.path("lubm/lubm1"));
    try (Store owl = Store.of(Ruleset.OWL2_RL, ontology);
        Store plain = Store.of(Ruleset.NONE, data)) {
      plain.sail.addRules(owl.sail.generatedRules());
      owl.change(data, List.of());
      Set<List<Value>> expected = owl.triples(Corpus::isAssertion);
      assertThat(expected).hasSizeGreaterThan(data.size());
      Store.assertSame("the program's facts", plain.triples(Corpus::isAssertion), expected);
    }
  }
}
