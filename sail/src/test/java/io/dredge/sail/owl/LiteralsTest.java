package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Ruleset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** OWL's rules compare literals by value, and they come back as they were written. */
class LiteralsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        ":C owl:onProperty :p ; owl:hasValue 1 .",
        ":C owl:onProperty :p ; owl:someValuesFrom xsd:positiveInteger .",
        ":C owl:onProperty :p ; owl:someValuesFrom [ owl:oneOf (1 3) ] .",
        ":C owl:onProperty :p ; owl:someValuesFrom [ owl:unionOf (xsd:byte xsd:string) ] .",
        ":C owl:onProperty :p ; owl:someValuesFrom [ owl:intersectionOf (xsd:byte xsd:positiveInteger) ] .",
        ":p a owl:InverseFunctionalProperty . :c a :C ; :p '+1'^^xsd:int .",
        ":K owl:hasKey (:p) . :a a :K . :b a :K . :c a :C, :K ; :p '01'^^xsd:long ."
      })
  void anotherSpellingMatchesAndAnotherValueDoesNot(String axiom) {
    try (Store store = Store.of(Ruleset.OWL2_RL, axiom + ":a :p 1.0 . :b :p 1.5 .")) {
      assertThat(store.select("?x a :C")).contains("a").doesNotContain("b");
      assertThat(store.clashes()).isEmpty();
    }
  }

  @Test
  void onlyTheStrictRulesetShowsOtherSpellings() {
    String data = ":a :p 1.0 . :b :q 01 .";
    try (Store tidy = Store.of(Ruleset.OWL2_RL, data);
        Store strict = Store.of(Ruleset.OWL2_RL_STRICT, data)) {
      assertThat(tidy.select(":a :p ?x")).containsExactly("1.0");
      assertThat(strict.select(":a :p ?x")).containsExactlyInAnyOrder("1.0", "01");
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Ruleset.class,
      names = {"OWL2_RL", "OWL2_RL_STRICT"})
  void valuesForcedEqualClashAndAreNotSwapped(Ruleset ruleset) {
    try (Store store =
        Store.of(
            ruleset,
            ":age a owl:FunctionalProperty . :a :age 1, 2 . :b :size 1 ; owl:sameAs :c .")) {
      assertThat(store.clashes()).containsExactly("prp-fp");
      assertThat(store.select(":c :size ?x")).containsExactly("1");
      store.remove(":a :age 2 .");
      store.add(":a :age 1.0 .");
      assertThat(store.clashes()).isEmpty();
    }
  }

  @Test
  void resourcesThatAreTheSameValueAreTheSame() {
    try (Store store =
        Store.of(
            Ruleset.OWL2_RL,
            ":a owl:sameAs 1 . :b owl:sameAs 1.0 . :c owl:sameAs 2 . :s :p :c .")) {
      assertThat(store.holds(":a owl:sameAs :b ; a xsd:byte . :s :p 2")).isTrue();
      assertThat(store.holds(":a owl:sameAs :c")).isFalse();
    }
  }

  @Test
  void anIllTypedLiteralIsKeptAndReported() {
    try (Store store = Store.of(Ruleset.OWL2_RL, ":a :age 'ten'^^xsd:integer .")) {
      assertThat(store.select(":a :age ?x")).containsExactly("ten");
      assertThat(store.warnings()).singleElement().asString().contains("ten");
    }
  }
}
