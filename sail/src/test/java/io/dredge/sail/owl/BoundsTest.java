package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Ruleset;
import io.dredge.translator.Translators;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BoundsTest {
  private static final String CHOICE = ":A rdfs:subClassOf [ owl:unionOf (:B :C) ] . :a a :A . ";

  @Test
  void whatHoldsInEveryCaseIsDerivedAndGoesWithItsPremises() {
    try (Store store =
        Store.of(
            Ruleset.OWL2_RECURSIVE, CHOICE + ":B rdfs:subClassOf :D . :C rdfs:subClassOf :D .")) {
      assertThat(store.select(":a a ?x")).containsExactlyInAnyOrder("A", "D");
      assertThat(store.warnings()).singleElement().asString().startsWith("A marking was found");
      CitedAxiomsTest.checkLeavesDerive(store, List.of(Store.iri("a"), RDF.TYPE, Store.iri("D")));
      store.remove(":C rdfs:subClassOf :D .");
      assertThat(store.select(":a a ?x")).containsExactly("A");
      store.add(":C rdfs:subClassOf :D .");
      assertThat(store.holds(":a a :D")).isTrue();
      store.remove(":a a :A .");
      assertThat(store.holds(":a a ?x")).isFalse();
    }
  }

  @Test
  void theCaseThatIsLeftIsDerivedAndGoesWithItsPremises() {
    try (Store store =
        Store.of(Ruleset.OWL2_RECURSIVE, CHOICE + ":a a :E . :B owl:disjointWith :E .")) {
      assertThat(store.select(":a a ?x")).containsExactlyInAnyOrder("A", "C", "E");
      store.remove(":a a :E .");
      assertThat(store.select(":a a ?x")).containsExactly("A");
      store.change(Store.parse(":a a :E ."), Store.parse(":B owl:disjointWith :E ."));
      assertThat(store.select(":a a ?x")).containsExactlyInAnyOrder("A", "E");
    }
  }

  @Test
  void whenNoCaseIsLeftTheStoreIsInconsistent() {
    try (Store store =
        Store.of(Ruleset.OWL2_RECURSIVE, CHOICE + ":a a :E . :E owl:disjointWith :B, :C .")) {
      assertThat(store.clashes()).isNotEmpty();
    }
  }

  @Test
  void withNoMarkingItSaysSoAndStillReasonsByCases() {
    String axioms =
        ":B rdfs:subClassOf :D . :C rdfs:subClassOf :D . :B owl:disjointWith :C . [ owl:intersectionOf (:B :D) ] rdfs:subClassOf :C . [ owl:intersectionOf (:C :D) ] rdfs:subClassOf :B . ";
    try (Store store = Store.of(Ruleset.OWL2_RECURSIVE, CHOICE + axioms)) {
      assertThat(store.warnings()).anyMatch(warning -> warning.contains("no marking was found"));
      assertThat(store.holds(":a a :D")).isTrue();
    }
  }

  @Test
  void aWideUnionDoesNotExplode() {
    String members =
        IntStream.range(0, 60).mapToObj(i -> ":M" + i + " ").collect(Collectors.joining());
    try (Store store =
        Store.of(
            Ruleset.OWL2_RECURSIVE,
            ":A rdfs:subClassOf [ owl:unionOf (%s) ] . :a a :A . ".formatted(members)
                + members.replace(" ", " rdfs:subClassOf :D . "))) {
      assertThat(store.select(":a a ?x")).containsExactlyInAnyOrder("A", "D");
    }
  }

  @Test
  void aTranspositionThatExplodesMeetsItsLimit() {
    String parts =
        IntStream.range(0, 12)
            .mapToObj("[ owl:onProperty :p%d ; owl:allValuesFrom :B ] "::formatted)
            .collect(Collectors.joining());
    String axioms =
        ":A rdfs:subClassOf [ owl:unionOf (%s) ] . :B owl:disjointWith :E . :B rdfs:subClassOf :D ."
            .formatted(parts);
    try (Store store = Store.of(Ruleset.OWL2_RECURSIVE, axioms)) {
      assertThat(store.warnings())
          .anyMatch(warning -> warning.contains("limit of 1000 cases") && warning.contains("/A>"));
    }
  }

  @Test
  void theUpperBoundTakesEveryCaseAndReportsNoClash() {
    try (Store store = Store.of(Ruleset.OWL2_UPPER, CHOICE + ":B owl:disjointWith :C .")) {
      assertThat(store.select(":a a ?x")).containsExactlyInAnyOrder("A", "B", "C");
      assertThat(store.clashes()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Ruleset.class,
      names = {"OWL2_UPPER", "OWL2_RECURSIVE"})
  void nothingInventedShowsInAResultAnExportOrACount(Ruleset ruleset) {
    Model asserted =
        Store.parse(
            """
            :p a owl:ObjectProperty . :d a owl:DatatypeProperty . :a a :A .
            :A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom [ owl:intersectionOf (:B :C) ] ],
              [ owl:onProperty :d ; owl:minCardinality 1 ] .
            [ owl:intersectionOf (:A [ owl:unionOf (:A :E) ]) ] rdfs:subClassOf [ owl:intersectionOf (:F :G) ] .
            """);
    try (Store store = Store.of(ruleset, asserted);
        Store rl = Store.of(Ruleset.OWL2_RL, asserted)) {
      assertThat(store.sail.generatedRules()).contains("urn:dredge:hidden:");
      Store.assertSame("the export", store.triples(), rl.triples());
      assertThat(store.sail.status().inferred()).isEqualTo(rl.sail.status().inferred());
      String count = "SELECT (COUNT(*) AS ?x) { ?s ?p ?o }";
      assertThat(store.select(count)).isEqualTo(rl.select(count));
      assertThat(
              store.holds("{ :a :p ?y } UNION { :a :d ?y } UNION { ?y a :B } UNION { :a :p/a :B }"))
          .isFalse();
    }
  }

  @Test
  void usersRulesSeeWhatTheBoundsDerive() {
    for (Ruleset ruleset : List.of(Ruleset.OWL2_UPPER, Ruleset.OWL2_RECURSIVE)) {
      try (Store store =
          Store.of(
              ruleset,
              CHOICE + ":B rdfs:subClassOf :D . :C rdfs:subClassOf :D . :a a :E . :b a :E .")) {
        store.sail.addRules(Store.PREFIXES + ":Rest[?x] :- :E[?x], NOT :D[?x] .");
        assertThat(store.select("?x a :Rest")).containsExactly("b");
      }
    }
  }

  @Test
  void aHugeCardinalityMeetsALimitAndLosesNothing() {
    try (Store store =
        Store.of(
            Ruleset.OWL2_UPPER,
            """
            :p a owl:ObjectProperty ; rdfs:domain :D . :a a :A .
            :A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 99999999999 ] .
            """)) {
      assertThat(store.holds(":a a :D")).isTrue();
      assertThat(store.warnings()).singleElement().asString().contains("limit of 16", "/A>");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          declaration | :Named rdfs:subClassOf [ owl:onProperty :undeclared ; owl:minCardinality 1 ] .
          contains itself | :Named rdfs:subClassOf _:c . _:c owl:complementOf _:c .
          broken list | :Named rdfs:subClassOf [ owl:unionOf [ rdf:first :A ] ] .
          universal property | :Named rdfs:subClassOf [ owl:onProperty owl:topObjectProperty ; owl:allValuesFrom :A ] .
          invented data value | :d a owl:DatatypeProperty, owl:FunctionalProperty . :Named rdfs:subClassOf [ owl:onProperty :d ; owl:minCardinality 1 ] .
          """)
  void anAxiomThatIsNotCoveredIsNamedWithTheGuaranteeThatIsLost(String reason, String axiom) {
    try (Store store = Store.of(Ruleset.OWL2_UPPER, axiom + CHOICE)) {
      assertThat(store.warnings())
          .filteredOn(warning -> warning.startsWith(Translators.UPPER_BOUND_LOST))
          .singleElement()
          .asString()
          .contains(reason, "Named");
      assertThat(store.holds(":a a :B")).isTrue();
    }
  }

  @Test
  void anInventedValueMergesNothing() {
    try (Store store =
        Store.of(
            Ruleset.OWL2_UPPER,
            """
            :d a owl:DatatypeProperty, owl:FunctionalProperty . :A owl:hasKey (:d) . :a a :A ; :d 1 . :b a :A ; :d 2 .
            :A rdfs:subClassOf [ owl:onProperty :d ; owl:someValuesFrom xsd:integer ] .
            """)) {
      assertThat(store.select(":a :d ?x")).containsExactly("1");
      assertThat(store.holds(":a owl:sameAs :b")).isFalse();
    }
  }

  @Test
  void aKeyForEverythingAppliesToIndividualsOfNoClass() {
    for (Ruleset ruleset : List.of(Ruleset.OWL2_UPPER, Ruleset.OWL2_RECURSIVE)) {
      try (Store store =
          Store.of(ruleset, "owl:Thing owl:hasKey (:id) . :a :id 1 . :b :id 1 . :c :id 2 .")) {
        assertThat(store.select(":a owl:sameAs ?x")).containsExactly("b");
      }
    }
  }

  @Test
  void bothBoundsKnowFacets() {
    String ontology =
        """
        :age a owl:DatatypeProperty . :a :age 18 . :b :age 17 .
        :Grown a rdfs:Datatype ; owl:equivalentClass
          [ a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:minInclusive 18 ]) ] .
        :Adult owl:equivalentClass [ owl:onProperty :age ; owl:someValuesFrom :Grown ] .
        """;
    for (Ruleset ruleset : List.of(Ruleset.OWL2_UPPER, Ruleset.OWL2_RECURSIVE)) {
      try (Store store = Store.of(ruleset, ontology)) {
        assertThat(store.select("?x a :Adult")).containsExactly("a");
      }
    }
  }
}
