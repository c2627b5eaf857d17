package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Ruleset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code owl2-rl} and {@code rdfs} infer and hide. */
class RulesetsTest {
  @ParameterizedTest
  @EnumSource(value = Ruleset.class, names = "OWL2_RL_STRICT", mode = EnumSource.Mode.EXCLUDE)
  void anEmptyStoreIsEmpty(Ruleset ruleset) {
    try (Store store = Store.of(ruleset, "")) {
      assertThat(store.triples()).isEmpty();
      assertThat(store.warnings()).isEmpty();
    }
  }

  @Test
  void tautologiesAndAnonymousClassesAreHidden() {
    String asserted =
        """
        :A a owl:Class ; rdfs:subClassOf _:r . _:r owl:onProperty :p ; owl:hasValue :v .
        :p a owl:ObjectProperty ; rdfs:domain :A . :a a :A ; owl:sameAs :b .
        """;
    try (Store store = Store.of(Ruleset.OWL2_RL, asserted)) {
      Model expected = Store.parse(asserted + ":a :p :v . :b a :A ; :p :v ; owl:sameAs :a .");
      Store.assertSame(
          "the store",
          store.triples(),
          expected.stream().map(Store::terms).collect(Collectors.toSet()));
    }
  }

  @Test
  void rdfsFollowsHierarchiesDomainsAndRangesAndNothingElse() {
    String asserted =
        """
        :p rdfs:subPropertyOf :q ; owl:inverseOf :s . :q rdfs:subPropertyOf :r . :r rdfs:domain :A ; rdfs:range :D .
        :kindOf rdfs:subPropertyOf rdfs:subClassOf . :A :kindOf :B . :B rdfs:subClassOf :C ; owl:equivalentClass :E .
        :a :p :b .
        """;
    String inferred =
        """
        :p rdfs:subPropertyOf :r . :A rdfs:subClassOf :B, :C . :a :q :b ; :r :b ; a :A, :B, :C . :b a :D .
        """;
    try (Store store = Store.of(Ruleset.RDFS, asserted)) {
      Store.assertSame(
          "the store",
          store.triples(),
          Store.parse(asserted + inferred).stream().map(Store::terms).collect(Collectors.toSet()));
      store.remove(":A :kindOf :B .");
      assertThat(store.select(":a a ?x")).containsExactlyInAnyOrder("A");
    }
  }

  @Test
  void anInferredAxiomDoesNotKeepItselfAlive() {
    try (Store store =
        Store.of(
            Ruleset.OWL2_RL,
            """
            :B rdfs:subClassOf [ owl:onProperty rdfs:subClassOf ; owl:hasValue :B ] .
            :A a :A, :B . :other a :A .
            """)) {
      assertThat(store.holds(":A rdfs:subClassOf :B . :other a :B")).isTrue();
      store.remove(":A a :B .");
      assertThat(store.holds("?x a :B")).isFalse();
    }
  }

  @Test
  void oneCommitMayOpenACycleThroughNegationInOnePlaceAndCloseItInAnother() {
    try (Store store =
        Store.of(Ruleset.OWL2_RL, ":A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :x a :X .")) {
      store.sail.addRules(Store.PREFIXES + ":Odd[?x] :- :X[?x], NOT :C[?x] .");
      store.change(
          Store.parse(":Odd rdfs:subClassOf :A ."), Store.parse(":A rdfs:subClassOf :B ."));
      assertThat(store.select(":x a ?x")).containsExactlyInAnyOrder("X", "Odd", "A");
    }
  }

  @Test
  void anAxiomWorksOnceItsLastPieceHasArrived() {
    try (Store store = Store.of(Ruleset.OWL2_RL, ":a a :A, :B . :C owl:intersectionOf _:one .")) {
      for (String piece :
          List.of(
              "_:one rdf:first :A .",
              "_:one rdf:rest _:two .",
              "_:two rdf:first :B .",
              "_:two rdf:rest rdf:nil .")) {
        assertThat(store.holds(":a a :C")).isFalse();
        assertThat(store.warnings()).isNotEmpty();
        store.add(piece);
      }
      assertThat(store.holds(":a a :C")).isTrue();
      assertThat(store.warnings()).isEmpty();
    }
  }

  @Test
  void identicalRestrictionsAreOneClassWhicheverOfThemGoes() {
    String restriction = "_:%s owl:onProperty :p ; owl:minCardinality 2 . ";
    try (Store store =
        Store.of(
            Ruleset.OWL2_RL,
            Stream.of("r", "s", "t").map(restriction::formatted).collect(Collectors.joining())
                + ":A rdfs:subClassOf _:s . :B owl:equivalentClass _:t . :a a :A .")) {
      assertThat(store.holds(":a a :B . :A rdfs:subClassOf :B")).isTrue();
      store.remove(restriction.formatted("r"));
      assertThat(store.holds(":a a :B . :A rdfs:subClassOf :B")).isTrue();
      store.add("_:s rdfs:comment 'now different' .");
      assertThat(store.holds(":a a :B")).isFalse();
    }
  }

  @Test
  void individualsMergeAndPartAgainAndEqualityCostsNoRulesMeanwhile() {
    try (Store store =
        Store.of(
            Ruleset.OWL2_RL,
            ":mail a owl:InverseFunctionalProperty . :a :mail 'm' ; :likes :c .")) {
      int rules = store.sail.status().rules();
      store.add(":b :mail 'm' .");
      assertThat(store.select("?x :likes :c")).containsExactlyInAnyOrder("a", "b");
      store.add(":a :new :d ; a :New .");
      assertThat(store.holds(":b :new :d ; a :New")).isTrue();
      store.remove(":b :mail 'm' .");
      assertThat(store.holds(":b ?p ?o")).isFalse();
      assertThat(store.sail.status().rules()).isEqualTo(rules);
    }
  }

  @Test
  void listsMayBeLong() {
    int length = 200;
    try (Store store =
        Store.of(
            Ruleset.OWL2_RL,
            ":All owl:intersectionOf (%s) . :a a :Keyed %s . :far owl:propertyChainAxiom (%s) . %s"
                    .formatted(
                        each(length, ":C%1$d "),
                        each(length, ", :C%1$d"),
                        each(length, ":p "),
                        each(length, ":n%1$d :p :n%2$d . "))
                + ":Keyed owl:hasKey (%s) . :a a :Keyed %2$s . :b a :Keyed %2$s ."
                    .formatted(each(20, ":k%1$d "), each(20, "; :k%1$d %1$d")))) {
      assertThat(store.holds(":a a :All ; owl:sameAs :b")).isTrue();
      assertThat(store.select("?x :far :n200")).containsExactly("n0");
      store.remove(":a a :C150 ; :k19 19 . :n77 :p :n78 .");
      assertThat(store.holds("{ ?x a :All } UNION { ?x :far ?y } UNION { ?x owl:sameAs ?y }"))
          .isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource(Ruleset.class)
  void redefiningTheVocabularyTerminates(Ruleset ruleset) {
    try (Store store =
        Store.of(
            ruleset,
            """
            rdf:type rdfs:subPropertyOf rdfs:subClassOf .
            rdfs:subClassOf owl:sameAs rdfs:subPropertyOf . rdfs:domain rdfs:domain rdfs:domain .
            rdf:first owl:equivalentProperty rdf:rest . :C owl:unionOf (:A :B) . :a a :A .
            """)) {
      assertThat(store.holds(":a rdfs:subClassOf :A")).isEqualTo(ruleset != Ruleset.NONE);
    }
  }

  @Test
  void eachPrintedRuleNamesItsW3cRuleAndAxiomAndTheProgramRunsOnItsOwn() {
    String ontology =
        ":Adult owl:equivalentClass [ owl:onProperty :age ; owl:hasValue 18 ] ; rdfs:subClassOf :Person .";
    try (Store store = Store.of(Ruleset.OWL2_RL, ontology);
        Store plain = Store.of(Ruleset.NONE, ":a :age 18.0 .")) {
      String program = store.sail.generatedRules();
      assertThat(program).containsPattern("#.*cax-sco.*Adult.*subClassOf.*Person");
      plain.sail.addRules(program);
      assertThat(plain.holds(":a a :Person")).isTrue();
    }
  }

  private static String each(int count, String format) {
    return IntStream.range(0, count)
        .mapToObj(i -> format.formatted(i, i + 1))
        .collect(Collectors.joining());
  }
}
