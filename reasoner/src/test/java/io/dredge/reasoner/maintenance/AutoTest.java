package io.dredge.reasoner.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.reasoner.deletion.Strategy;
import io.dredge.store.control.Tuning;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Where {@code auto} changes its method, which shows only in the work. */
class AutoTest {
  private static final int NEVER = Integer.MAX_VALUE;
  private static final Tuning.Searching NO_SEARCH = new Tuning.Searching(-1, 0, 0, 0);
  private static final Tuning.Afresh NEVER_AFRESH = new Tuning.Afresh(NEVER, 0);
  private static final String REACH = ":Reached[?y] :- :Reached[?x], :edge[?x, ?y] .";

  @ParameterizedTest
  @CsvSource({
    "40, 40, 5, true",
    "39, 1, 32, false",
    "40, 41, 5, false",
    "40, 40, 4, true",
    "40, 40, 3, false"
  })
  void theStoreIsDerivedAfreshWhenTwoFifthsGoAndItIsNotFarLarger(
      int going, int least, int factsForEach, boolean afresh) {
    Engine engine =
        Engine.tuned(NO_SEARCH, new Tuning.Afresh(least, factsForEach), ":B[?x] :- :A[?x] .");
    IntStream.range(0, 60).forEach(i -> engine.add(i, "a", "A"));
    IntStream.range(0, 40).forEach(i -> engine.add(i, "a", "Other"));
    engine.commit();
    IntStream.range(0, going).forEach(i -> engine.remove(i, "a", "Other"));

    assertThat(engine.commit().work.overdeleted()).isEqualTo(going + (afresh ? 60 : 0));
  }

  /** Each of the 30 members of A gives {@code fan} facts. */
  @ParameterizedTest
  @CsvSource({
    "21, 21, 1, '', true",
    "20, 1, 1, '', false",
    "21, 22, 1, '', false",
    "30, 1, 3, '', true",
    "30, 1, 4, '', false",
    "21, 1, 1, '[?x, ?p, 0] :- :open[?x, ?p] .', false"
  })
  void aStratumIsDerivedAfreshWhenTwoThirdsOfItsInputGoAndItIsNotFarLarger(
      int going, int least, int fan, String more, boolean afresh) {
    Engine engine =
        Engine.tuned(
            NO_SEARCH, new Tuning.Afresh(least, 0), ":q[?x, ?y] :- :A[?x], :F[?y] ." + more);
    IntStream.range(0, 30).forEach(i -> engine.add(i, "a", "A"));
    IntStream.range(0, fan).forEach(i -> engine.add(i, "a", "F"));
    engine.commit();
    IntStream.range(0, going).forEach(i -> engine.remove(i, "a", "A"));

    assertThat(engine.commit().work.ruleInstances())
        .isEqualTo((afresh ? 30L - going : going) * fan);
  }

  /** The stratum has 100 facts, and the cut takes them one after the other. */
  @ParameterizedTest
  @CsvSource({"50, 50", "51, 100"})
  void aRecursiveStratumIsDerivedAfreshOnceMoreThanHalfHasGone(int tail, int overdeleted) {
    Engine engine =
        Engine.tuned(
            NO_SEARCH, new Tuning.Afresh(2, 0), REACH + ":Reached[?x], :Other[?x] :- :Start[?x] .");
    path(engine.add(0, "a", "Start"), 0, 99).commit();

    assertThat(engine.remove(99 - tail, "edge", 100 - tail).commit().work.overdeleted())
        .isEqualTo(1 + overdeleted);
    assertThat(engine.facts()).isEqualTo(engine.freshLoad().facts());
  }

  @Test
  void aWastefulSearchEndsWithItsFreeSteps() {
    Engine engine = Engine.tuned(new Tuning.Searching(100, 0, NEVER, NEVER), NEVER_AFRESH, REACH);
    path(engine.add(0, "a", "Reached").add(0, "edge", 500), 0, 500).commit();

    assertThat(engine.remove(0, "edge", 500).commit().work.backwardSteps()).isBetween(100L, 105L);
    assertThat(engine.work.overdeleted()).isEqualTo(2);
  }

  @Test
  void aSearchThatFindsAsMuchAsItExaminesGoesOn() {
    Engine engine = Engine.tuned(new Tuning.Searching(10, 1, NEVER, NEVER), NEVER_AFRESH, REACH);
    path(engine.add(0, "a", "Reached").add(0, "edge", 500), 0, 500).commit();

    assertThat(engine.remove(0, "edge", 500).commit().work.overdeleted()).isEqualTo(1);
    assertThat(engine.work.ruleInstances()).isEqualTo(1 + 500);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "BF", "BF_C"})
  void aSearchProvesWhatARecursiveRuleDerivesFromLowerFactsAlone(Strategy strategy) {
    Engine engine = new Engine(strategy, ":Seen[?y] :- [?x, ?p, ?y], :Counts[?p] .");
    engine.add("p", "a", "Counts").add(1, "p", 0).add(2, "p", 0).commit();

    assertThat(engine.remove(1, "p", 0).commit().counters(0, "a", "Seen")).isNotNull();
    assertThat(engine.work.overdeleted()).isEqualTo(1);
  }

  /** Ten searches fail, each after one step back along a loop. */
  @ParameterizedTest
  @CsvSource({"3, 100, 4", "3, 500, 8", "3, 1000, 10", "9, 0, 10", "8, 0, 9"})
  void searchingIsFutileAfterEnoughFailuresForTheSizeOfTheStratum(
      int leastFailures, int bystanders, int searches) {
    Engine engine =
        Engine.tuned(new Tuning.Searching(NEVER, 0, NEVER, leastFailures), NEVER_AFRESH, REACH);
    IntStream.range(0, 10 + bystanders).forEach(i -> engine.add(i, "a", "Reached"));
    IntStream.range(0, 10).forEach(i -> engine.add(i, "edge", i));
    engine.commit();
    IntStream.range(0, 10).forEach(i -> engine.remove(i, "a", "Reached"));

    assertThat(engine.commit().work.backwardSteps()).isEqualTo(2L * searches);
  }

  /** The proof takes about five steps for each of 400 edges, and looking ahead two for each. */
  @ParameterizedTest
  @CsvSource({"10, true", "150, false"})
  void aLongSearchGoesOnOnlyIfMuchHangsOnItsFact(int tail, boolean overdeletes) {
    Engine engine = Engine.tuned(new Tuning.Searching(NEVER, 0, 16, NEVER), NEVER_AFRESH, REACH);
    path(engine.add(0, "a", "Reached").add(0, "edge", 400), 0, 400 + tail).commit();

    assertThat(engine.remove(0, "edge", 400).commit().work.overdeleted() > 1)
        .isEqualTo(overdeletes);
    assertThat(engine.work.forwardSteps()).isLessThan(overdeletes ? 200 : 1300);
  }

  private static Engine path(Engine engine, int from, int to) {
    IntStream.range(from, to).forEach(i -> engine.add(i, "edge", i + 1));
    return engine;
  }
}
