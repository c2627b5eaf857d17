package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Ruleset;
import io.dredge.sail.Status;
import io.dredge.translator.Translators;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two bounds on real ontologies. */
class CorpusBoundsTest {
  private static final String UB = "http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#";

  private static final Set<Value> INVENTED =
      IntStream.range(0, 16)
          .mapToObj(i -> Values.iri(UB + (i < 8 ? "NI" : "NR") + i % 8))
          .collect(Collectors.toSet());

  @Test
  void theUpperBoundOfLubmAgreesWithThePublishedProgram() throws IOException {
    List<Statement> data = Corpus.read(Corpus.path("lubm/lubm1"));
    Predicate<List<Value>> named =
        triple ->
            Corpus.isAssertion(triple)
                && triple.stream().noneMatch(term -> INVENTED.contains(term));
    try (Store upper = Store.of(Ruleset.OWL2_UPPER, Corpus.input("lubm1"));
        Store published = Store.of(Ruleset.NONE, data)) {
      published.sail.addRules(Files.readString(Corpus.path("rules/LUBM_U.dlog")));
      assertThat(upper.warnings())
          .noneMatch(warning -> warning.startsWith(Translators.UPPER_BOUND_LOST));
      Store.assertSame("the upper bound", upper.triples(named), published.triples(named));

      String bare =
          Stream.of(
                  "Chair",
                  "ResearchAssistant",
                  "Dean",
                  "Director",
                  "TeachingAssistant",
                  "GraduateStudent")
              .map(type -> ":a%1$s a <%2$s%1$s> . ".formatted(type, UB))
              .collect(Collectors.joining());
      upper.add(bare);
      published.add(bare);
      Store.assertSame("the upper bound", upper.triples(named), published.triples(named));
      try (Store rl = Store.of(Ruleset.OWL2_RL, Corpus.read(Corpus.path("lubm/univ-bench.owl")))) {
        rl.add(bare);
        Predicate<List<Value>> own =
            named.and(triple -> triple.get(0).stringValue().startsWith(Store.NAMESPACE));
        assertThat(Store.beyond(upper.triples(own), rl.triples(own))).isNotEmpty();
      }
    }
  }

  @Test
  void theBoundsMeetOnEveryLubmQuery() throws IOException {
    List<Statement> triples = Corpus.input("lubm1");
    try (Store upper = Store.of(Ruleset.OWL2_UPPER, triples);
        Store lower = Store.of(Ruleset.OWL2_RECURSIVE, triples)) {
      List<Integer> sizes = new ArrayList<>();
      for (int i = 1; i <= 14; i++) {
        String query = Files.readString(Corpus.path("lubm/queries/q" + i + ".rq"));
        Set<BindingSet> certain = new HashSet<>(lower.query(query));
        assertThat(new HashSet<>(upper.query(query)).equals(certain)).as("query %d", i).isTrue();
        sizes.add(certain.size());
      }
      assertThat(sizes).containsExactly(4, 0, 6, 34, 719, 7790, 67, 7790, 208, 4, 224, 15, 1, 5916);
    }
  }

  @ParameterizedTest
  @CsvSource({"reactome, OWL2_RECURSIVE", "reactome, OWL2_UPPER", "uniprot, OWL2_RECURSIVE"})
  void afterAThousandDeletionsItEqualsAFreshLoad(String name, Ruleset ruleset) throws IOException {
    List<Statement> triples = Corpus.input(name);
    try (Store store = Store.of(ruleset, triples)) {
      Status status = store.sail.status();
      System.out.printf(
          "%s %s: %d rules, %d strata, %d asserted, %d inferred%n",
          name, ruleset, status.rules(), status.strata(), status.explicit(), status.inferred());
      Collections.shuffle(triples, new Random(1));
      store.change(List.of(), triples.subList(0, 1_000));
      try (Store fresh = Store.of(ruleset, triples.subList(1_000, triples.size()))) {
        Store.assertSame("the maintained store", store.triples(), fresh.triples());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"uniprot, OWL2_UPPER", "uobm, OWL2_RECURSIVE", "uobm, OWL2_UPPER"})
  @EnabledIfSystemProperty(named = "dredge.long", matches = "true")
  void soDoTheLargeOnes(String name, Ruleset ruleset) throws IOException {
    afterAThousandDeletionsItEqualsAFreshLoad(name, ruleset);
  }
}
