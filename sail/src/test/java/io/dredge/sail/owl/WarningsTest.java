package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Ruleset;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          cycle | :Named owl:intersectionOf _:l . _:l rdf:first :A ; rdf:rest _:l .
          without rdf:rest | :Named rdfs:subClassOf [ owl:intersectionOf [ rdf:first :A ] ] .
          more than one rdf:first | :Named owl:hasKey [ rdf:first :a, :b ; rdf:rest rdf:nil ] .
          list is empty | :Named owl:hasKey () .
          no owl:onProperty | :Named rdfs:subClassOf [ owl:allValuesFrom :A ] .
          no filler | :Named rdfs:subClassOf [ owl:onProperty :p ] .
          not a non-negative integer | :Named rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 'many' ] .
          no owl:onClass | :Named rdfs:subClassOf [ owl:onProperty :p ; owl:maxQualifiedCardinality 1 ] .
          not loaded | :o owl:imports :Named .
          conclude an owl:someValuesFrom | :Named owl:equivalentClass [ owl:onProperty :p ; owl:someValuesFrom :A ] .
          conclude an owl:unionOf | :Named rdfs:domain [ owl:unionOf (:A :B) ] .
          test for an owl:allValuesFrom | [ owl:onProperty :p ; owl:allValuesFrom :A ] rdfs:subClassOf :Named .
          above 1 | :Named rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 99999999999999 ] .
          owl:minCardinality | :a a [ owl:onProperty :Named ; owl:minCardinality 1 ] .
          owl:ReflexiveProperty | :Named a owl:ReflexiveProperty .
          """)
  void aWarningNamesTheAxiomAndTheRestStillWorks(String problem, String axiom) {
    try (Store store = Store.of(Ruleset.OWL2_RL, axiom + ":X rdfs:subClassOf :Y . :x a :X .")) {
      assertThat(store.warnings()).singleElement().asString().contains(problem, "Named");
      assertThat(store.holds(":x a :Y")).isTrue();
    }
  }

  @Test
  void anOntologyWithinTheProfileGivesNone() {
    try (Store store =
        Store.of(
            Ruleset.OWL2_RL,
            """
            :o owl:imports :other, :v2 . :other a owl:Ontology . :third owl:versionIRI :v2 .
            [ owl:unionOf (:A [ owl:onProperty :p ; owl:someValuesFrom :B ]) ]
              rdfs:subClassOf [ owl:onProperty :p ; owl:allValuesFrom [ owl:complementOf :C ] ] .
            """)) {
      assertThat(store.warnings()).isEmpty();
    }
  }

  @Test
  void casesOfOneKindAreCountedInOneWarning() {
    String axioms =
        IntStream.range(0, 40)
            .mapToObj(
                ":C%d rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :A ] . "::formatted)
            .collect(Collectors.joining());
    try (Store store = Store.of(Ruleset.OWL2_RL, axioms)) {
      assertThat(store.warnings())
          .singleElement()
          .asString()
          .contains("40 cases", "C0")
          .doesNotContain("C39");
    }
  }
}
