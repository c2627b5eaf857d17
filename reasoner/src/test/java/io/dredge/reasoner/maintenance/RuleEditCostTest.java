package io.dredge.reasoner.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.update.Work;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An edit of the rules costs what it touches, however many other rules there are. */
class RuleEditCostTest {

  private static final int CLASSES = 2048;
  private static final String EQUALITY =
      ":same[?y, ?x] :- :same[?x, ?y] . :same[?x, ?z] :- :same[?x, ?y], :same[?y, ?z] .";
  private static final String KEY = ":same[?x, ?y] :- :C1[?x], :key[?x, ?k], :key[?y, ?k] .";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        EQUALITY,
        EQUALITY + KEY,
        ":C9[?x] :- :A[?x], NOT :B[?x] .",
        "[?x, a, ?c] :- :C1[?x], :role[?x, ?c] .",
        "[?x, a, ?d] :- [?x, a, ?c], :implies[?c, ?d] .",
        "[?x, ?q, ?y] :- [?x, ?p, ?y], :implies[?p, ?q] ."
      })
  void aClassComesAndGoesAnywhereInATreeInFewSteps(String others) {
    boolean equality = others.startsWith(EQUALITY);
    StringBuilder text = new StringBuilder(others + (equality ? replacement("C1") : ""));
    for (int i = 2; i < CLASSES; i++) {
      text.append(below("C" + i, "C" + i / 2)).append(equality ? replacement("C" + i) : "");
    }
    Engine engine = new Engine(Strategy.AUTO, text.toString());
    for (int i = 0; i < 500; i++) {
      engine.add("x" + i, "a", "Other").add("x" + i, "role", "Clerk");
    }
    engine.commit();

    String inUse = equality ? replacement("New") : "";
    for (String edit :
        List.of(
            below("New", "C2000") + inUse,
            below("C100", "New") + below("New", "C50") + inUse,
            below("C1", "New") + inUse,
            below("C2000", "C1500"),
            below("C1500", "C2000"),
            below("C750", "C1500"))) {
      for (boolean adding : new boolean[] {true, false}) {
        long before = engine.reasoner.program().stratificationSteps();
        Work work = new Work();
        Engine.parse(edit).forEach(adding ? engine.reasoner::add : engine.reasoner::remove);
        assertThat(engine.reasoner.configure(Strategy.AUTO).changes(Set.of()))
            .as(edit)
            .hasSizeLessThan(20);
        engine.reasoner.maintain(work, Long.MAX_VALUE, (table, row) -> {});
        engine.commitMaintained();

        assertThat(engine.reasoner.program().stratificationSteps() - before)
            .as(edit)
            .isLessThan(400);
        assertThat(work.forwardSteps()).as(edit).isLessThan(10);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"[?x, a, ?c]", "[?x, ?c, ?x]"})
  void aRuleWithAnOpenHeadIsMatchedOnlyForAClassThatJoinsItsStratum(String head) {
    String fixed = head + " :- :Person[?x], :role[?x, ?c] .";
    Engine engine =
        new Engine(Strategy.AUTO, fixed).add("boss", "role", "Chief").add("boss", "a", "Person");
    for (int i = 0; i < 1000; i++) {
      engine.add("x" + i, "a", "Person").add("x" + i, "role", "Clerk");
    }
    engine.commit();

    for (String more :
        List.of(
            below("Cat", "Pet"),
            below("Chief", "Person"),
            ":p[?x, ?z] :- :p[?x, ?y], :p[?y, ?z] .",
            ":Person[?x] :- :Chief[?x, ?y] .",
            "")) {
      engine.rules = Engine.parse(fixed + more);
      assertThat(engine.commit().effort()).as(more).isLessThan(50);
      assertThat(engine.facts()).isEqualTo(engine.freshLoad().facts());
    }
  }

  private static String below(String sub, String sup) {
    return ":" + sup + "[?x] :- :" + sub + "[?x] .";
  }

  private static String replacement(String type) {
    return ":" + type + "[?y] :- :same[?x, ?y], :" + type + "[?x] .";
  }

  @Test
  void aRuleForLiteralsLooksAtNoTripleOfAPredicateThatHasNone() {
    Engine engine = new Engine(Strategy.AUTO, "").add("a", "p", "b").add("a", "p", "c").commit();
    engine.rules = Engine.parse(":Text[?y] :- :p[?x, ?y], FILTER(ISLITERAL(?y)) .");
    assertThat(engine.commit().work.forwardSteps()).isZero();
    List<Value> literal =
        List.of(
            Engine.triple("a", "p", "b").get(0),
            Engine.triple("a", "p", "b").get(1),
            org.eclipse.rdf4j.model.util.Values.literal("x"));
    assertThat(engine.set(literal, true).commit().facts()).hasSize(4);
    assertThat(engine.set(literal, false).commit().facts()).hasSize(2);
  }
}
