package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Ruleset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Model;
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

  @Test
  void eachMissingImportIsListed() {
    List<String> names = IntStream.range(0, 105).mapToObj(i -> "missing" + i + ">").toList();
    try (Store store =
        Store.of(
            Ruleset.RDFS,
            names.stream()
                .map(name -> ":o owl:imports <urn:" + name + " .")
                .collect(Collectors.joining()))) {
      assertThat(store.warnings())
          .singleElement()
          .asString()
          .contains("105 cases: ")
          .contains(names);
      store.add("<urn:missing7> a owl:Ontology .");
      assertThat(store.warnings())
          .singleElement()
          .asString()
          .contains("104 cases: ")
          .doesNotContain("missing7>");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    X Sub   | :A owl:disjointWith :B . :X rdfs:subClassOf :A, :M . :M rdfs:subClassOf :B .
    X Sub   | :X owl:disjointWith :B ; rdfs:subClassOf :B .
    X Sub   | :B owl:disjointWith :X . :X rdfs:subClassOf :B .
    X Sub   | :X owl:disjointWith :X .
    X Sub   | :X rdfs:subClassOf :A, [ owl:complementOf :A ] .
    X Sub   | :A owl:disjointWith :B . :X owl:equivalentClass [ owl:intersectionOf (:A :B) ] .
    X Sub   | [] a owl:AllDisjointClasses ; owl:members (:A :B :C) . :X rdfs:subClassOf :A, :C .
    X Sub   | [] a owl:AllDisjointClasses ; owl:members (:A :X) . :X rdfs:subClassOf :A .
    X Sub   | :X rdfs:subClassOf owl:Nothing . :A a owl:Class ; owl:disjointWith :B . :B a owl:Class .
    X Sub   | :A owl:disjointWith [ owl:onProperty :p ; owl:hasValue 1 ] . :X rdfs:subClassOf :A, [ owl:onProperty :p ; owl:hasValue 1 ] .
    X Sub   | :under rdfs:subPropertyOf rdfs:subClassOf . :A owl:disjointWith :B . :X :under :A, :B .
    X Sub   | :X owl:complementOf owl:Thing .
          X Sub   | :P owl:disjointUnionOf (:A :B) . :X rdfs:subClassOf :A, :B .
          X Sub Y | :A owl:disjointWith :B, :C . :X rdfs:subClassOf :A, :B, :C . :Y rdfs:subClassOf :A, :C .
    ""      | :A a owl:Class ; owl:disjointWith :B . :B a owl:Class . :X rdfs:subClassOf :A .
    ""      | [] a owl:AllDisjointClasses ; owl:members (:A :B) . :X a owl:Class ; rdfs:subClassOf :A .
    """)
  void eachClassThatCanHaveNoMemberIsNamedOnceUntilTheCauseGoes(String expected, String axioms) {
    Model cause = Store.parse(axioms);
    try (Store store = Store.of(Ruleset.OWL2_RL, ":Sub rdfs:subClassOf :X .")) {
      store.change(cause, List.of());
      assertThat(
              store.warnings().stream()
                  .filter(each -> each.startsWith("A class can have no member"))
                  .flatMap(
                      each ->
                          java.util.regex.Pattern.compile("[:;] <" + Store.NAMESPACE + "(\\w+)>")
                              .matcher(each)
                              .results())
                  .map(name -> name.group(1)))
          .containsExactlyInAnyOrder(expected.isEmpty() ? new String[0] : expected.split(" "));
      store.change(List.of(), cause);
      assertThat(store.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    true  | :A rdfs:subClassOf [ owl:unionOf (:B :C) ] . :B rdfs:subClassOf :Goal . :C rdfs:subClassOf :Goal . :a a :A .
    false | :A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :B ] . :p rdfs:domain :Goal . :a a :A .
    true  | :A rdfs:subClassOf [ owl:oneOf (:b) ] . :b a :Goal . :a a :A .
    true  | [ owl:complementOf :B ] rdfs:subClassOf :Goal . :B rdfs:subClassOf :Goal . :a a :A .
    false | [ owl:onProperty :p ; owl:allValuesFrom :B ] rdfs:subClassOf :Goal . :p rdfs:range :B . :a a :A .
    false | [ owl:onProperty :p ; owl:maxCardinality 1 ] rdfs:subClassOf :Goal . :p a owl:FunctionalProperty . :a a :A .
    true  | [ owl:onProperty :p ; owl:minCardinality 1 ] rdfs:subClassOf :Goal . :a :p :b .
    true  | :a a [ owl:onProperty :p ; owl:cardinality 1 ] . :i a [ owl:onProperty :p ; owl:cardinality 1 ] ; :p :a, :b . :b a :Goal .
    false | :A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 2 ] . :i a :A ; :p :a, :b, :c . :b a :Goal ; owl:differentFrom :c . :c a :Goal .
    true  | [ owl:onProperty :p ; owl:hasSelf true ] rdfs:subClassOf :Goal . :a :p :a .
    true  | :p a owl:ReflexiveProperty ; rdfs:domain :Goal . :a a :A .
    true  | :Goal owl:disjointUnionOf (:A :B) . :a a :A .
    true  | [ owl:onProperty :n ; owl:someValuesFrom [ owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:minInclusive 3 ]) ] ] rdfs:subClassOf :Goal . :a :n 4 .
    true  | [ owl:onProperty :n ; owl:someValuesFrom [ owl:datatypeComplementOf xsd:string ] ] rdfs:subClassOf :Goal . :a :n 4 .
    """)
  void theRulesetsThatAWarningNamesDoUseTheAxiom(boolean recursive, String axioms) {
    String turtle = axioms + ":p a owl:ObjectProperty . :n a owl:DatatypeProperty .";
    try (Store store = Store.of(Ruleset.OWL2_RL, turtle);
        Store lower = Store.of(Ruleset.OWL2_RECURSIVE, turtle);
        Store upper = Store.of(Ruleset.OWL2_UPPER, turtle)) {
      assertThat(store.holds(":a a :Goal")).isFalse();
      assertThat(store.warnings()).singleElement().asString().contains("owl2-upper");
      assertThat(upper.holds(":a a :Goal")).isTrue();
      assertThat(store.warnings().get(0).contains("owl2-recursive")).isEqualTo(recursive);
      assertThat(lower.holds(":a a :Goal")).isEqualTo(recursive);
    }
  }
}
