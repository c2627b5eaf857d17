package io.dredge.reasoner.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.strata.Program;
import io.dredge.reasoner.update.Work;
import io.dredge.store.control.Tuning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.api.Test;

/** A suspended rule derives what a removed one does, under every algorithm. */
class SuspensionTest {
  private static final int PROGRAMS = Integer.getInteger("dredge.programs", 400);

  /** It negates, and feeds a recursion that computes values. */
  private static final String DIVERGING =
      ":far[?x, 0] :- :p0[?x, ?y], NOT :C0[?x] . :far[?y, ?m] :- :far[?x, ?n], :p1[?x, ?y], FILTER(?n < 3), BIND(?n + 1 AS ?m) .";

  private int alarms;

  @Test
  void factsAndCountersFollowRulesThatAreSuspendedBeforeOrDuringAnUpdate() {
    for (int seed = 0; seed < PROGRAMS; seed++) {
      walk(new Random(new SplittableRandom(seed).nextLong()), "seed " + seed);
    }
    assertThat(alarms).isGreaterThan(PROGRAMS / 10);
  }

  private void walk(Random random, String name) {
    RandomRules source = new RandomRules(random);
    Strategy strategy = Strategy.values()[random.nextInt(Strategy.values().length)];
    Engine engine = new Engine(strategy, Tuning.shrunk(random));
    engine.rules = Engine.parse(DIVERGING);
    Set<List<Value>> explicit = new LinkedHashSet<>();
    for (int step = 0; step < 6; step++) {
      List<StatedRule> more = new ArrayList<>(engine.rules);
      more.addAll(random.nextBoolean() ? Engine.parse(source.rule()) : List.of());
      engine.rules = new NaiveEvaluator(more).isStratified() ? more : engine.rules;
      for (List<Value> triple : List.copyOf(explicit)) {
        if (random.nextInt(5) == 0) {
          explicit.remove(triple);
          engine.set(triple, false);
        }
      }
      for (int i = step == 0 ? 14 : 3; i > 0; i--) {
        List<Value> triple = source.triple();
        explicit.add(triple);
        engine.set(triple, true);
      }
      Set<Rule> suspended = maintain(engine, random);
      List<StatedRule> active =
          engine.rules.stream().filter(rule -> !suspended.contains(rule.rule())).toList();
      assertThat(engine.facts().keySet())
          .as(name)
          .isEqualTo(new NaiveEvaluator(active).materialise(explicit).keySet());
      engine.suspended = suspended;
      assertThat(engine.facts()).as(name).isEqualTo(engine.freshLoad().facts());
    }
  }

  private Set<Rule> maintain(Engine engine, Random random) {
    Program program = engine.configure();
    Set<Rule> wanted = new HashSet<>();
    engine.rules.stream()
        .map(StatedRule::rule)
        .filter(rule -> program.nonmonotone().all().contains(rule) && random.nextInt(4) == 0)
        .forEach(wanted::add);
    engine.reasoner.suspend(wanted);
    engine.reasoner.maintain(
        new Work(), Long.MAX_VALUE, (table, row) -> {}, (table, row) -> random.nextInt(8) == 0);
    engine.store.commit(engine.store.seal());
    engine.reasoner.commit();
    Set<Rule> suspended = engine.reasoner.suspended();
    assertThat(suspended).containsAll(wanted);
    alarms += suspended.equals(wanted) ? 0 : 1;
    return suspended;
  }
}
