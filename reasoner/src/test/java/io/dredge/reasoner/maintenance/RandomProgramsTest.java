package io.dredge.reasoner.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Sets;
import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.strata.CycleException;
import io.dredge.reasoner.update.Counters;
import io.dredge.reasoner.update.LimitException;
import io.dredge.reasoner.update.Work;
import io.dredge.store.control.Tuning;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eclipse.rdf4j.model.Value;

/** All six algorithms against the naive evaluator, under random changes of facts and rules. */
class RandomProgramsTest {
  private static final int TRIES = 400;
  private static final int PROGRAMS_PER_TRY = Boolean.getBoolean("dredge.long") ? 250 : 1;
  private static final int STEPS = 6;

  private final Map<Strategy, Engine> engines = new EnumMap<>(Strategy.class);
  private final List<String> log = new ArrayList<>();
  private Set<List<Value>> explicit;
  private List<String> rules;
  private long freshFacts;
  private Map<List<Value>, List<Long>> expected;

  @Property(
      tries = TRIES,
      seed = "2018",
      shrinking = net.jqwik.api.ShrinkingMode.OFF,
      edgeCases = net.jqwik.api.EdgeCasesMode.NONE)
  void everyAlgorithmKeepsTheFactsAndCountersOfTheNaiveEvaluator(@ForAll Random seeds) {
    for (int program = 0; program < PROGRAMS_PER_TRY; program++) {
      long seed = seeds.nextLong();
      log.clear();
      try {
        walk(new Random(seed));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("Seed " + seed + ":\n" + String.join("\n", log) + "\n" + e, e);
      }
    }
  }

  private void walk(Random random) {
    RandomRules source = new RandomRules(random);
    Tuning tuning = random.nextInt(3) == 0 ? Tuning.DEFAULT : Tuning.shrunk(random);
    for (Strategy strategy : Strategy.values()) {
      engines.put(strategy, new Engine(strategy, tuning).commit());
    }
    explicit = Set.of();
    rules = List.of();
    expected = Map.of();
    for (int step = 0; step < STEPS; step++) {
      List<String> nextRules = new ArrayList<>(rules);
      if (step == 0 || random.nextInt(3) == 0) {
        nextRules.removeIf(rule -> random.nextInt(4) == 0);
        for (int i = step == 0 ? 3 + random.nextInt(5) : random.nextInt(3); i > 0; i--) {
          nextRules.add(source.rule());
          if (!new NaiveEvaluator(parse(nextRules)).isStratified()
              && (step == 0 || random.nextBoolean())) {
            nextRules.remove(nextRules.size() - 1);
          }
        }
      }
      Map<List<Value>, Boolean> changes = new LinkedHashMap<>();
      boolean onlyAdding = random.nextInt(step == 0 ? 2 : 5) == 0;
      explicit.stream()
          .filter(triple -> !onlyAdding && random.nextInt(4) == 0)
          .forEach(triple -> changes.put(triple, false));
      for (int i = step == 0 ? 14 : random.nextInt(5); i > 0; i--) {
        changes.put(source.triple(), onlyAdding || random.nextInt(8) > 0);
      }
      if (random.nextInt(4) == 0) {
        expected.keySet().stream()
            .sorted(Comparator.comparing(List::toString))
            .filter(triple -> random.nextBoolean())
            .forEach(triple -> changes.put(triple, true));
      }
      log.add("rules " + String.join("\n      ", nextRules) + "\nchanges " + changes);
      step(nextRules, changes, random);
    }
  }

  private void step(List<String> nextRules, Map<List<Value>, Boolean> changes, Random random) {
    List<StatedRule> parsed = parse(nextRules);
    NaiveEvaluator naive = new NaiveEvaluator(parsed);
    boolean abandon = random.nextInt(8) == 0;
    if (naive.isStratified() && !abandon) {
      explicit = new LinkedHashSet<>(explicit);
      changes.forEach(
          (triple, asserted) -> {
            if (asserted) {
              explicit.add(triple);
            } else {
              explicit.remove(triple);
            }
          });
      rules = nextRules;
      expected = naive.materialise(explicit);
    }
    freshFacts = -1;
    engines.forEach(
        (strategy, engine) -> {
          engine.rules = parsed;
          engine.strategy =
              random.nextInt(30) == 0 ? Strategy.values()[random.nextInt(6)] : strategy;
          log.add("under " + engine.strategy);
          Set<Integer> before = engine.liveRows();
          changes.forEach(engine::set);
          if (!naive.isStratified()) {
            assertThatThrownBy(engine::maintain).isInstanceOf(CycleException.class);
            engine.rollback();
          } else if (abandon) {
            abandon(engine, random);
          } else {
            engine.maintain();
            Set<Integer> changed = Sets.symmetricDifference(before, engine.liveRows());
            assertThat(Sets.difference(changed, engine.told)).as("changes not told of").isEmpty();
            engine.commitMaintained();
          }
          if (random.nextInt(30) == 0) {
            engine.compact();
          }
          check(engine);
        });
  }

  /** Rolls back after maintenance, or from the middle of it if the limit is met. */
  private void abandon(Engine engine, Random random) {
    engine.limit = random.nextInt(20);
    try {
      engine.maintain();
      engine.store.seal();
    } catch (LimitException e) {
      log.add("met the limit");
    }
    engine.limit = Long.MAX_VALUE;
    engine.rollback();
  }

  private void check(Engine engine) {
    Collection<Work.Share> shares = engine.work.shares().values();
    assertThat(shares.stream().mapToLong(Work.Share::instances).sum())
        .isEqualTo(engine.work.ruleInstances());
    assertThat(shares.stream().mapToLong(Work.Share::steps).sum())
        .isEqualTo(engine.work.forwardSteps() + engine.work.backwardSteps());
    Map<List<Value>, List<Long>> facts = engine.facts();
    assertThat(facts.keySet()).isEqualTo(expected.keySet());
    if (!engine.reasoner.program().mirrors().tables().isEmpty()) {
      Engine fresh = engine.freshLoad();
      assertThat(facts).isEqualTo(fresh.facts());
      assertThat(engine.store.facts()).as("facts of all relations").isEqualTo(fresh.store.facts());
      return;
    }
    freshFacts = freshFacts < 0 ? engine.freshLoad().store.facts() : freshFacts;
    assertThat(engine.store.facts()).as("facts of all relations").isEqualTo(freshFacts);
    Counters kept = engine.strategy.counters();
    Map<List<Value>, List<Long>> wantedCounters = new HashMap<>();
    expected.forEach(
        (triple, counts) -> {
          List<Long> wanted =
              List.of(
                  kept == Counters.NONE ? 0 : counts.get(0),
                  kept == Counters.BOTH ? counts.get(1) : 0);
          wantedCounters.put(triple, wanted);
        });
    assertThat(facts).isEqualTo(wantedCounters);
  }

  private static List<StatedRule> parse(List<String> rules) {
    return Engine.parse(String.join("\n", rules));
  }
}
