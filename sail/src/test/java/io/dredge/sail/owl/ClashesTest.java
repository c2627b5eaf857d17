package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Inconsistency;
import io.dredge.sail.Ruleset;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClashesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          cls-nothing2 | :A rdfs:subClassOf owl:Nothing . | :a a :A .
          cax-dw | :A owl:disjointWith :B . :B owl:disjointWith :A . :a a :B . | :a a :A .
          cls-com | :A owl:complementOf :B . :a a :B . | :a a :A .
          cax-adc | [] a owl:AllDisjointClasses ; owl:members (:A :B :C) . :a a :C . | :a a :A .
          prp-irp | :p a owl:IrreflexiveProperty . | :a :p :a .
          prp-asyp | :p a owl:AsymmetricProperty . :b :p :a . | :a :p :b .
          prp-pdw | :p owl:propertyDisjointWith :q . :a :q :b . | :a :p :b .
          prp-pdw | :p owl:propertyDisjointWith :q . :a :q 1 . | :a :p 1.0 .
          prp-adp | [] a owl:AllDisjointProperties ; owl:members (:p :q :r) . :a :r 1 . | :a :p 01 .
          prp-npa1 | [] owl:sourceIndividual :a ; owl:assertionProperty :p ; owl:targetIndividual :b . | :a :p :b .
          prp-npa2 | [] owl:sourceIndividual :a ; owl:assertionProperty :p ; owl:targetValue 1 . | :a :p 01 .
          prp-fp | :p a owl:FunctionalProperty . :a :p '2020-01-01'^^xsd:date . | :a :p '2020-01-02'^^xsd:date .
          cls-maxc1 | :a a [ owl:onProperty :p ; owl:maxCardinality 0 ] . | :a :p :b .
          cls-maxc2 | :a a [ owl:onProperty :p ; owl:maxCardinality 1 ] ; :p 1 . | :a :p 2 .
          cls-maxqc1 | :a a [ owl:onProperty :p ; owl:maxQualifiedCardinality 0 ; owl:onClass :B ] ; :p :b . | :b a :B .
          cls-maxqc2 | :a a [ owl:onProperty :p ; owl:maxQualifiedCardinality 0 ; owl:onClass owl:Thing ] . | :a :p :b .
          cls-maxqc3 | :a a [ owl:onProperty :p ; owl:maxQualifiedCardinality 1 ; owl:onClass xsd:int ] ; :p 1, 'x' . | :a :p 2 .
          cls-maxqc4 | :a a [ owl:onProperty :p ; owl:maxQualifiedCardinality 1 ; owl:onClass owl:Thing ] ; :p 1 . | :a :p 2 .
          eq-diff1 | :b owl:differentFrom :a . | :a owl:sameAs :b .
          eq-diff1 | :b a :B . | :a owl:differentFrom :a .
          eq-diff1 | :a owl:sameAs 'one' . | :a owl:sameAs 'two' .
          eq-diff2 | [] a owl:AllDifferent ; owl:members (:a :b :c) . | :c owl:sameAs :a .
          eq-diff3 | [] a owl:AllDifferent ; owl:distinctMembers (:a :b :c) . | :a owl:sameAs :b .
          dt-not-type | :p rdfs:range xsd:integer . :b :p 1.0 . | :a :p 'one' .
          dt-not-type | :a a [ owl:onProperty :p ; owl:allValuesFrom xsd:byte ] . | :a :p 300 .
          """)
  void aClashIsListedOnceUntilItsCauseGoes(String rule, String consistent, String cause) {
    try (Store store = Store.of(Ruleset.OWL2_RL, consistent)) {
      assertThat(store.clashes()).isEmpty();
      store.add(cause);
      assertThat(store.clashes()).containsExactly(rule);
      Inconsistency clash = store.sail.inconsistencies().get(0);
      assertThat(clash.message()).endsWith(".").doesNotContain("{");
      assertThat(clash.triples()).isNotEmpty();
      store.remove(cause);
      assertThat(store.clashes()).isEmpty();
    }
  }

  @Test
  void aClashSaysWhatIsWrongAndShowsTheTriples() {
    try (Store store =
        Store.of(
            Ruleset.OWL2_RL, ":A owl:disjointWith :B . :C rdfs:subClassOf :B . :a a :A, :C .")) {
      Inconsistency clash = store.sail.inconsistencies().get(0);
      assertThat(clash.message().replace(Store.NAMESPACE, ""))
          .isEqualTo("<a> is an instance of both <A> and <B>, which are disjoint.");
      assertThat(clash.triples())
          .map(triple -> List.<Value>of(triple.subject(), triple.predicate(), triple.object()))
          .containsExactlyElementsOf(
              Store.parse(":A owl:disjointWith :B . :a a :A, :B .").stream()
                  .map(Store::terms)
                  .toList());
    }
  }
}
