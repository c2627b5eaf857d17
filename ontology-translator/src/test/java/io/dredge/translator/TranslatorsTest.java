package io.dredge.translator;

import static io.dredge.translator.AssertedFacts.parse;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import io.dredge.reasoner.rule.Rule;
import io.dredge.translator.program.Translator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the SAIL relies on in the rules themselves. What they infer is tested through the SAIL. */
class TranslatorsTest {
  private static final String ONTOLOGY =
      """
      :p a owl:ObjectProperty, owl:FunctionalProperty ; rdfs:domain [ owl:unionOf (:A :B) ] .
      :A rdfs:subClassOf :D, [ owl:onProperty :p ; owl:someValuesFrom [ owl:intersectionOf (:B :C) ] ] .
      :B rdfs:subClassOf :D, [ owl:onProperty :p ; owl:allValuesFrom :C ] ; owl:disjointWith :C .
      :C rdfs:subClassOf [ owl:onProperty :p ; owl:allValuesFrom :C ] .
      :a a :A ; :p :b .
      """;

  static Stream<Supplier<Translator>> translators() {
    return Stream.of(
        Translators::rdfs,
        Translators::rl,
        Translators::rlStrict,
        Translators::upper,
        Translators::recursive);
  }

  static Stream<Supplier<Translator>> incremental() {
    return translators().limit(3);
  }

  @ParameterizedTest
  @MethodSource("translators")
  void theOrderOfFactsDoesNotMatter(Supplier<Translator> translator) throws IOException {
    List<List<Value>> triples = parse(ONTOLOGY);
    assertAlike(
        new AssertedFacts(translator.get(), Lists.reverse(triples)),
        new AssertedFacts(translator.get(), triples));
  }

  @ParameterizedTest
  @MethodSource("translators")
  void noAssertionAboutIndividualsIsRead(Supplier<Translator> translator) throws IOException {
    AssertedFacts facts = new AssertedFacts(translator.get(), parse(ONTOLOGY));
    for (List<Value> triple :
        parse(":c a :A ; :p :d ; owl:sameAs :e ; owl:differentFrom :f ; rdf:first :g .")) {
      assertThat(facts.watched.keySet())
          .isNotEmpty()
          .noneMatch(question -> AssertedFacts.matches(question, triple));
    }
  }

  @ParameterizedTest
  @MethodSource("translators")
  void aFurtherAxiomLeavesTheOtherRulesAsTheyAre(Supplier<Translator> translator)
      throws IOException {
    AssertedFacts facts = new AssertedFacts(translator.get(), parse(ONTOLOGY));
    Set<Rule> before = facts.translation.rules().keySet();
    facts.toggle(
        parse(
            ":AA rdfs:subClassOf :F, [ owl:onProperty :p ; owl:someValuesFrom [ owl:unionOf (:F :G) ] ] ."));
    assertThat(facts.translation.rules().keySet())
        .containsAll(before)
        .hasSizeGreaterThan(before.size());
  }

  @ParameterizedTest
  @MethodSource("incremental")
  void anEditTakesTheSameWorkInALargerOntology(Supplier<Translator> translator) throws IOException {
    List<Integer> work = new ArrayList<>();
    for (int size : List.of(10, 60)) {
      AssertedFacts facts =
          new AssertedFacts(
              translator.get(),
              parse(
                  ONTOLOGY
                      + ":Leaf rdfs:subClassOf [ owl:onProperty :q ; owl:allValuesFrom owl:Nothing ] ."
                      + IntStream.range(0, size)
                          .mapToObj(
                              ":K%1$d a owl:Class ; rdfs:subClassOf :A, [ owl:onProperty :p ; owl:someValuesFrom :K%1$d ] . :p%1$d rdfs:range :K%1$d ."
                                  ::formatted)
                          .collect(Collectors.joining())));
      List<List<Value>> edit =
          parse(
              ":New a owl:Class ; owl:disjointWith :K1 ; rdfs:subClassOf :K2, [ owl:onProperty :p ; owl:someValuesFrom :New ] . :q rdfs:domain [ owl:unionOf (:K3 :New) ] .");
      facts.work = 0;
      facts.toggle(edit);
      facts.toggle(edit);
      work.add(facts.work);
    }
    assertThat(work.get(1)).isPositive().isEqualTo(work.get(0));
  }

  @ParameterizedTest
  @MethodSource("incremental")
  void aFailureAtAnyPointIsRolledBack(Supplier<Translator> translator) throws IOException {
    Random random = new Random(7);
    List<List<Value>> all =
        parse(
            ONTOLOGY
                + ":A a owl:Class . :o owl:imports :missing . :q rdfs:range xsd:int . :E owl:onProperty :q ; owl:someValuesFrom xsd:int .");
    AssertedFacts facts = new AssertedFacts(translator.get(), all);
    int failures = 0;
    for (int step = 0; step < 60; step++) {
      facts.failAt = random.nextBoolean() ? facts.work + random.nextInt(20) : Integer.MAX_VALUE;
      try {
        facts.toggle(
            all.stream()
                .filter(triple -> random.nextInt(facts.triples().contains(triple) ? 12 : 2) == 0)
                .toList());
        facts.trail.commit();
      } catch (CancellationException e) {
        facts.trail.rollback();
        failures++;
      }
      assertAlike(facts, new AssertedFacts(translator.get(), facts.triples()));
    }
    assertThat(failures).isPositive();
  }

  @Test
  void longListsGiveFewAndShortRules() throws IOException {
    String members =
        IntStream.range(0, 300).mapToObj(i -> ":m" + i).collect(Collectors.joining(" ", "(", ")"));
    AssertedFacts facts =
        new AssertedFacts(
            Translators.rl(),
            parse(
                """
      [] a owl:AllDifferent ; owl:members %1$s .
      [] a owl:AllDisjointClasses ; owl:members %1$s .
      :p owl:propertyChainAxiom %1$s .
      """
                    .formatted(members)));
    assertThat(facts.translation.rules().keySet())
        .hasSizeBetween(900, 1100)
        .allMatch(rule -> rule.body().size() <= 16);
  }

  private static void assertAlike(AssertedFacts actual, AssertedFacts expected) {
    assertThat(actual.translation.rules()).isEqualTo(expected.translation.rules());
    assertThat(actual.translation.warnings()).isEqualTo(expected.translation.warnings());
    assertThat(actual.running).isEqualTo(expected.running);
    assertThat(actual.watched).isEqualTo(expected.watched);
  }
}
