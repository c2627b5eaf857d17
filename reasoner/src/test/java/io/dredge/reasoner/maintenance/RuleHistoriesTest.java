package io.dredge.reasoner.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.reasoner.clause.Clause;
import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.strata.CycleException;
import io.dredge.reasoner.strata.NonmonotoneRules;
import io.dredge.reasoner.strata.Placement;
import io.dredge.reasoner.strata.Program;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The strata after any history of edits, refusals and rollbacks are those made from nothing. */
class RuleHistoriesTest {

  private static final int HISTORIES = Integer.getInteger("dredge.programs", 15);

  private int refusals;

  @Test
  void theStrataAndCountersEqualThoseMadeFromNothingAfterEveryCommitAndRollback() {
    for (int seed = 0; seed < HISTORIES; seed++) {
      try {
        walk(new Random(new SplittableRandom(seed).nextLong()));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("Seed " + seed + ": " + e, e);
      }
    }
    assertThat(refusals).isGreaterThan(HISTORIES / 4);
  }

  @Test
  void aChangeThatIsCancelledHalfwayRollsBackAndSoDoesTheCatchingUp() {
    Engine engine = new Engine(Strategy.AUTO, chain("A", 2000)).add("x", "a", "A1990").commit();
    Set<Set<String>> strata = engine.reasoner.program().describe();
    Cancellation cancelled = new Cancellation();
    cancelled.cancel("stop");

    engine.rules = List.copyOf(engine.rules.subList(0, 1500));
    try (Cancellation.Scope scope = cancelled.enter()) {
      assertThatThrownBy(engine::configure).isInstanceOf(Cancelled.class);
      engine.rollback();
      assertThatThrownBy(engine::configure).isInstanceOf(Cancelled.class);
      engine.rollback();
    }

    assertThat(engine.reasoner.program().describe()).isEqualTo(strata);
    assertThat(engine.remove("x", "a", "A1990").add("y", "a", "A1995").commit().size())
        .isEqualTo(6);
  }

  @Test
  void aRuleThatComesBackOrOnlyChangesItsOriginIsNotMatchedAgain() {
    Engine engine = new Engine(Strategy.AUTO, ":B[?x] :- :A[?x] .").add("x", "a", "A").commit();
    StatedRule written = engine.rules.get(0);
    StatedRule generated =
        new StatedRule(written.rule(), new Origin.Generated("cax-sco", List.of()));

    engine.rules = List.of();
    engine.configure();
    engine.rules = List.of(generated);
    assertThat(engine.commit().effort()).isZero();
    assertThat(engine.reasoner.program().placements())
        .extracting(Placement::source)
        .containsExactly(generated);

    engine.rules = List.of(generated, written);
    assertThat(engine.commit().effort()).isZero();
    assertThat(engine.reasoner.program().placements())
        .extracting(Placement::source)
        .containsExactly(written);

    long version = engine.reasoner.version();
    engine.reasoner.remove(written);
    engine.reasoner.add(written);
    assertThat(engine.reasoner.isBehind()).isFalse();
    assertThat(engine.commit().reasoner.version()).isEqualTo(version);
  }

  @Test
  void theTablesOfRulesThatHaveGoneMakeACompactionDueAndThoseInUseDoNot() {
    String rules =
        IntStream.range(0, 3000)
            .mapToObj(i -> "h" + i + "(?x) :- :A[?x] .")
            .collect(Collectors.joining());
    Engine engine = new Engine(Strategy.AUTO, rules).commit();
    assertThat(engine.store.isWasteful()).isFalse();

    engine.rules = List.of();
    assertThat(engine.commit().store.isWasteful()).isTrue();
    engine.compact();
    assertThat(engine.store.isWasteful()).isFalse();
  }

  private static String chain(String name, int length) {
    return IntStream.range(0, length)
        .mapToObj(i -> ":%s%d[?x] :- :%s%d[?x] .".formatted(name, i + 1, name, i))
        .collect(Collectors.joining());
  }

  private void walk(Random random) {
    RandomRules source = new RandomRules(random);
    int classes = random.nextInt(4, 16);
    Engine engine =
        new Engine(random.nextBoolean() ? Strategy.AUTO : Strategy.values()[random.nextInt(3)]);
    for (int i = 0; i < 12; i++) {
      engine.set(source.triple(), true).add(random.nextInt(4), "a", "C" + random.nextInt(classes));
    }
    engine.add(0, "p0", "C" + random.nextInt(classes)).commit();

    for (int transaction = 0; transaction < 12; transaction++) {
      boolean stratified = true;
      for (int round = random.nextInt(1, 4); round > 0; round--) {
        List<StatedRule> rules = new ArrayList<>(engine.rules);
        rules.removeIf(rule -> random.nextInt(12) == 0);
        for (int i = random.nextInt(4); i > 0; i--) {
          rules.addAll(
              Engine.parse(
                  "\n".repeat(random.nextInt(3))
                      + (random.nextInt(3) == 0 ? source.rule() : classRule(random, classes))));
        }
        engine.rules = rules;
        stratified = configure(engine);
        if (stratified && random.nextBoolean()) {
          engine.maintain();
        }
      }

      if (stratified && random.nextInt(4) > 0) {
        engine.commit();
      } else {
        engine.rollback();
      }
      if (random.nextInt(4) > 0) {
        Engine fresh = engine.freshLoad();
        check(engine);
        assertThat(engine.reasoner.program().describe())
            .isEqualTo(fresh.reasoner.program().describe());
        assertThat(engine.reasoner.program().relations())
            .isEqualTo(fresh.reasoner.program().relations());
        assertThat(engine.reasoner.program().isMonotone())
            .isEqualTo(fresh.reasoner.program().isMonotone());
        assertThat(engine.facts()).isEqualTo(fresh.facts());
      }
    }
  }

  private static String classRule(Random random, int classes) {
    String head = ":C" + random.nextInt(classes);
    String body = ":C" + random.nextInt(classes);
    return switch (random.nextInt(25)) {
      case 0 -> "[?x, a, ?c] :- " + body + "[?x], :p0[?x, ?c] .";
      case 1 -> head + "[?x] :- " + body + "[?x], NOT :C" + random.nextInt(classes) + "[?x] .";
      case 2 -> head + "[?m] :- " + body + "[?n], FILTER(?n < 3), BIND(?n + 1 AS ?m) .";
      default -> head + "[?x] :- " + body + "[?x] .";
    };
  }

  private boolean configure(Engine engine) {
    boolean stratified = new NaiveEvaluator(engine.rules).isStratified();
    if (stratified) {
      engine.configure();
    } else {
      refusals++;
      assertThatThrownBy(engine::configure)
          .isInstanceOfSatisfying(
              CycleException.class,
              e -> {
                assertThat(engine.rules).containsAll(e.cycle());
                assertThat(new NaiveEvaluator(e.cycle()).isStratified())
                    .as("the cycle shown is one")
                    .isFalse();
              });
    }
    assertThat(check(engine).isStratified()).isEqualTo(stratified);
    return stratified;
  }

  private static NaiveStrata check(Engine engine) {
    Program program = engine.reasoner.program();
    List<Placement> placements = program.placements();
    NaiveStrata naive = new NaiveStrata(engine.store.triples(), placements);
    for (Placement one : placements) {
      assertThat(one.isRecursive()).isEqualTo(naive.isRecursive(one));
      assertThat(one.stratum().placements())
          .containsExactlyInAnyOrderElementsOf(
              placements.stream()
                  .filter(other -> naive.leads(one, other) && naive.leads(other, one))
                  .toList());
      assertThat(placements)
          .allMatch(
              other ->
                  !naive.leads(one, other)
                      || one.stratum() == other.stratum()
                      || one.stratum().rank() < other.stratum().rank());
    }
    assertThat(program.strataWithRules())
        .isEqualTo(placements.stream().map(Placement::stratum).distinct().count());
    checkNonmonotone(program, naive);
    return naive;
  }

  private static void checkNonmonotone(Program program, NaiveStrata naive) {
    NonmonotoneRules rules = program.nonmonotone();
    List<Placement> heads = rules.placementsOf(rules.all());
    Function<Predicate<Placement>, Set<Rule>> those =
        test ->
            heads.stream()
                .filter(test)
                .map(head -> head.source().rule())
                .collect(Collectors.toSet());
    List<Placement> inventors =
        program.placements().stream()
            .filter(
                each ->
                    naive.isRecursive(each)
                        && each.clause() instanceof Clause.Plain plain
                        && plain.body().stream().anyMatch(Bind.class::isInstance))
            .toList();

    assertThat(rules.diverging())
        .isEqualTo(
            those.apply(
                head -> inventors.stream().anyMatch(inventor -> naive.leads(head, inventor))));
    assertThat(rules.lowest(rules.all()))
        .isEqualTo(
            those.apply(
                head ->
                    heads.stream()
                        .noneMatch(
                            other -> naive.leads(other, head) && !naive.leads(head, other))));
    for (Placement placement : program.placements()) {
      Pattern pattern = placement.producer().head();
      assertThat(rules.leadingTo(List.of(pattern)))
          .isEqualTo(those.apply(head -> naive.leads(head, pattern)));
      assertThat(rules.isAfterDiverging(placement.stratum()))
          .isEqualTo(
              rules.placementsOf(rules.diverging()).stream()
                  .anyMatch(head -> naive.leads(head, placement)));
    }
  }
}
