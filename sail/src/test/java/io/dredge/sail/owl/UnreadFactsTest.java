package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Ruleset;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hidden facts are derived once something visible can depend on them, and not before. */
class UnreadFactsTest {

  private static final int PERSONS = 200;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      OWL2_RL | :p rdfs:domain [ owl:unionOf (:Person :Other) ] .
      OWL2_RL | :Person rdfs:subClassOf [ a owl:Class ; owl:onProperty :p ; owl:someValuesFrom :A ] .
      OWL2_RL | [ owl:onProperty :name ; owl:someValuesFrom owl:Thing ] rdfs:subClassOf [ owl:unionOf (:A :B) ] .
      OWL2_RL | :name rdfs:subPropertyOf [] .
      OWL2_RL | :Person a owl:Class . :p rdfs:range [ owl:unionOf (owl:Thing :A) ] .
      OWL2_RL | :name rdfs:range :Text . :Text rdfs:subClassOf :DataType .
      RDFS    | :name rdfs:range xsd:string .
      RDFS    | :Person rdfs:subClassOf [], owl:Thing .
      """)
  void dataCostsNoWorkForWhatNothingReads(Ruleset ruleset, String axioms) {
    try (Store store = Store.of(ruleset, axioms)) {
      store.add(persons());
      assertThat(store.sail.status().lastCommit().ruleInstances()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      :p rdfs:domain _:u . _:u owl:unionOf (:Person :Other) . | _:u rdfs:subClassOf :Goal .
      :p rdfs:domain _:u . _:u owl:unionOf (:Person :Other) . | :Goal owl:sameAs _:u .
      :name rdfs:subPropertyOf _:p .                          | _:p rdfs:domain :Goal .
      :Person a owl:Class .                                   | owl:Thing rdfs:subClassOf :Goal .
      :name rdfs:range :Text . :Text rdfs:subClassOf :Data .  | :Goal owl:onProperty :name ; owl:someValuesFrom :Data .
      """)
  void anAxiomThatStartsToReadThemHasThemDerived(String axioms, String reader) {
    try (Store store = Store.of(Ruleset.OWL2_RL, axioms + persons())) {
      store.add(reader);
      assertThat(store.select("?x a :Goal")).hasSize(PERSONS);
      store.remove(reader);
      assertThat(store.select("?x a :Goal")).isEmpty();
      store.add(":late a :Person ; :name 'late' .");
      assertThat(store.sail.status().lastCommit().ruleInstances()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      :p rdfs:domain [ owl:unionOf (:Person :Other) ] . | :Goal[?x] :- [?x, a, ?c], rdfs:domain[:p, ?c] .
      :name rdfs:subPropertyOf [ rdfs:label 'p' ] .     | :Goal[?x] :- [?x, ?p, ?y], rdfs:label[?p, 'p'] .
      :name rdfs:range :Text .                          | :Goal[?x] :- :name[?x, ?y], :Text[?y] .
      """)
  void soHasAUsersRule(String axioms, String rule) {
    try (Store store = Store.of(Ruleset.OWL2_RL, axioms + persons())) {
      store.sail.addRules(Store.PREFIXES + rule);
      assertThat(store.select("?x a :Goal")).hasSize(PERSONS);
    }
  }

  @Test
  void aResourceThatIsTheSameAsALiteralJoinsItsClasses() {
    try (Store store = Store.of(Ruleset.OWL2_RL, ":name rdfs:range :Text ." + persons())) {
      store.add(":seven owl:sameAs 'name7' .");
      assertThat(store.select("?x a :Text")).containsExactly("seven");
    }
  }

  @Test
  void aReaderOfLiteralsDoesNotHaveTheRangeMatchedAgain() {
    try (Store store = Store.of(Ruleset.OWL2_RL, ":knows rdfs:range :Known ." + persons())) {
      store.add(":Known owl:disjointWith :Robot .");
      assertThat(store.sail.status().lastCommit().ruleInstances()).isLessThan(10);
    }
  }

  private static String persons() {
    return IntStream.range(0, PERSONS)
        .mapToObj(":x%1$d a :Person ; :name 'name%1$d' ; :knows :y%1$d .\n"::formatted)
        .collect(Collectors.joining());
  }

  @Test
  void aLaterIdenticalRestrictionLeavesTheMembersOfTheFirstAlone() {
    String restriction =
        "_:r%1$d owl:onProperty :knows ; owl:someValuesFrom owl:Thing . :C%1$d %2$s _:r%1$d .";
    try (Store store =
        Store.of(
            Ruleset.OWL2_RL,
            restriction.formatted(9, "rdfs:subClassOf")
                + ":Goal owl:onProperty :knows ; owl:someValuesFrom owl:Thing ."
                + persons())) {
      store.add(restriction.formatted(10, "rdfs:subClassOf"));
      assertThat(store.sail.status().lastCommit().ruleInstances()).isLessThan(PERSONS);
      assertThat(store.select("?x a :Goal")).hasSize(PERSONS);
    }
  }

  @Test
  void removingAnIdenticalSuperclassLeavesTheMembersOfADefinitionAlone() {
    String restriction =
        "_:r%1$d owl:onProperty :knows ; owl:someValuesFrom owl:Thing . :C%1$d %2$s _:r%1$d .";
    String first = restriction.formatted(1, "rdfs:subClassOf");
    try (Store store =
        Store.of(
            Ruleset.OWL2_RL, first + restriction.formatted(2, "owl:equivalentClass") + persons())) {
      store.remove(first);
      assertThat(store.sail.status().lastCommit().ruleInstances()).isLessThan(PERSONS);
      assertThat(store.select("?x a :C2")).hasSize(PERSONS);
    }
  }
}
