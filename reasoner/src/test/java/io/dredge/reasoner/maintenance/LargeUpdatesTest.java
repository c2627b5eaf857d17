package io.dredge.reasoner.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.update.LimitException;
import io.dredge.reasoner.update.Work;
import io.dredge.store.control.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Behaviour that shows only at size. */
class LargeUpdatesTest {
  private static final boolean LONG = Boolean.getBoolean("dredge.long");
  private static final String REACH = ":Reached[?y] :- :Reached[?x], :edge[?x, ?y] .";
  private static final String CLIQUE =
      ":knows[?y, ?x] :- :knows[?x, ?y] . :knows[?x, ?z] :- :knows[?x, ?y], :knows[?y, ?z] .";

  @Test
  @Tag("slow")
  void buildingAndCuttingACliqueTakeQuadraticWork() {
    int n = LONG ? 2000 : 700;
    Engine engine = new Engine(Strategy.AUTO, CLIQUE);
    for (int i = 1; i < n; i++) {
      engine.add("n" + i, "knows", "n" + (i + 1));
    }
    assertThat(engine.commit().size()).isEqualTo(n * n);
    assertThat(engine.effort()).isBetween((long) n * n, 4L * n * n);
    assertThat(engine.remove("n" + n / 2, "knows", "n" + (n / 2 + 1)).commit().size())
        .isEqualTo(n * n / 2);
    assertThat(engine.effort()).isBetween(n * n / 2L, 2L * n * n);
  }

  @Test
  void anEdgeThatACliqueDoesNotNeedGoesWithoutTouchingItsPairs() {
    Engine engine = new Engine(Strategy.AUTO, CLIQUE);
    for (int i = 0; i < 300; i++) {
      engine.add("n" + i, "knows", "n" + (i + 1) % 300);
    }
    engine.commit().remove("n0", "knows", "n1").commit();
    assertThat(engine.size()).isEqualTo(300 * 300);
    assertThat(engine.effort()).isLessThan(10 * 300);
  }

  @Test
  void aCliqueThatFeedsItsOwnEdgesLosesOnlyThePairsOfTheNodeThatLeaves() {
    Engine engine =
        new Engine(
                Strategy.AUTO, CLIQUE + ":knows[?x, ?z] :- :knows[?x, ?y], :introduces[?y, ?z] .")
            .add("n0", "introduces", "n1");
    for (int i = 1; i < 300; i++) {
      engine.add("n" + i / 2, "knows", "n" + i);
    }
    engine.commit().remove("n149", "knows", "n299").commit();
    assertThat(engine.size()).isEqualTo(299 * 299 + 1);
    assertThat(engine.work.overdeleted()).isLessThan(3 * 300);
  }

  @Test
  void autoNeitherSearchesALongProofForALeafNorOverdeletesALongTail() {
    Engine engine =
        new Engine(Strategy.AUTO, REACH)
            .add("n0", "a", "Reached")
            .add("n0", "edge", "n3000")
            .add("n0", "edge", "n50000");
    for (int i = 0; i < 50_000; i++) {
      engine.add("n" + i, "edge", "n" + (i + 1));
    }
    assertThat(engine.commit().remove("n0", "edge", "n3000").commit().work.overdeleted())
        .isEqualTo(1);
    assertThat(engine.remove("n0", "edge", "n50000").commit().effort()).isLessThan(1000);
  }

  @Test
  void inferencesThatAreAssertedAsTheirRuleGoesSurviveALoadInPortions() {
    Tuning usual = Tuning.DEFAULT;
    Tuning.Loading inOnes = new Tuning.Loading(1, 1, 1, 1, 1, 1);
    Engine engine =
        new Engine(
            Strategy.AUTO,
            new Tuning(
                usual.indexes(), usual.compaction(), inOnes, usual.searching(), usual.afresh()));
    engine.rules = Engine.parse(":q[?x, ?y] :- :p[?x, ?y] .");
    engine.add("a", "p", "b").add("c", "p", "d").commit();
    engine.rules = List.of();
    engine.add("a", "q", "b").add("e", "p", "f").add("g", "p", "h").commit();
    assertThat(engine.counters("a", "q", "b")).containsExactly(1L, 0L);
    assertThat(engine.counters("c", "q", "d")).isNull();
  }

  @Test
  void autoGoesOnSearchingAfterItHasProvedAFactThatManyOthersJoin() {
    Engine engine =
        new Engine(
            Strategy.AUTO,
            """
     :takes[?x, :some] :- :Student[?x] .
     :Course[?y] :- :takes[?x, ?y] .
     :Student[?x] :- :takes[?x, ?y], :Course[?y] .
     :Course[?y] :- :follows[?y, ?x], :Course[?x] .
     """);
    for (int i = 0; i < 5000; i++) {
      engine.add("s" + i, "takes", "c" + i);
    }
    for (int i = 0; i < 5000; i++) {
      engine.add("d" + i, "follows", "some");
    }
    engine.commit();
    for (int i = 0; i < 10; i++) {
      engine.remove("s" + i, "takes", "c" + i);
    }
    assertThat(engine.commit().work.overdeleted()).isEqualTo(4 * 10);
  }

  @Test
  void autoStopsSearchingWhenMostSearchesFindNothing() {
    int pairs = 10_000;
    Engine engine = new Engine(Strategy.AUTO, REACH);
    for (int i = 0; i < pairs; i++) {
      engine
          .add("a" + i, "a", "Reached")
          .add("a" + i, "edge", "b" + i)
          .add("b" + i, "edge", "a" + i);
    }
    engine.commit();
    for (int i = 0; i < pairs / 2; i++) {
      engine.remove("a" + i, "a", "Reached");
    }
    assertThat(engine.commit().size()).isEqualTo(3 * pairs);
    assertThat(engine.work.backwardSteps()).isBetween(1000L, (long) pairs);
  }

  @Test
  void failuresDoNotStopASearchThatHasProvedMore() {
    Engine engine = new Engine(Strategy.AUTO, REACH);
    List.of("n0", "n3000", "n3010").forEach(node -> engine.add(node, "a", "Reached"));
    engine.add("n3000", "edge", "m0");
    for (int i = 0; i < 10_000; i++) {
      engine.add("n" + i, "edge", "n" + (i + 1)).add("m" + i, "edge", "m" + (i + 1));
    }
    IntStream.range(0, 1500)
        .forEach(i -> engine.add("a" + i, "a", "Reached").add("a" + i, "edge", "a" + i));
    engine.commit().remove("n3000", "a", "Reached");
    IntStream.range(0, 1500).forEach(i -> engine.remove("a" + i, "a", "Reached"));
    assertThat(engine.remove("n3010", "a", "Reached").commit().work.overdeleted()).isEqualTo(1500);
  }

  @ParameterizedTest
  @CsvSource({"100, true", "400, false"})
  void losingMostAssertionsStartsAfreshUnlessTheStoreIsFarLarger(int members, boolean afresh) {
    Engine engine = new Engine(Strategy.AUTO, CLIQUE);
    for (int i = 1; i < members; i++) {
      engine.add("n0", "knows", "n" + i);
    }
    IntStream.range(0, 2000).forEach(i -> engine.add("n" + i, "age", i));
    engine.commit();
    IntStream.range(0, 2000).forEach(i -> engine.remove("n" + i, "age", i));
    assertThat(engine.commit().size()).isEqualTo(members * members);
    assertThat(engine.work.overdeleted() > 2000).isEqualTo(afresh);
  }

  /** One store serves all algorithms, since loading it is most of the time. */
  @Test
  @Tag("slow")
  void aVeryLongChainSurvivesTheLossOfAShortcutUnderEveryAlgorithm() {
    int n = LONG ? 1_000_000 : 200_000;
    Engine engine = new Engine(Strategy.AUTO, REACH).add("n0", "a", "Reached");
    for (int i = 0; i < n; i++) {
      engine.add("n" + i, "edge", "n" + (i + 1));
    }
    for (Strategy strategy : Strategy.values()) {
      engine.strategy = strategy;
      engine.add("n0", "edge", "n" + n).add("n0", "edge", "n2").commit();
      engine.remove("n0", "edge", "n" + n).remove("n0", "edge", "n2").commit();
      assertThat(engine.size()).as("%s", strategy).isEqualTo(2 * n + 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.001, 0", "0.05, 0", "0.4, 20000", "0.9, 20000", "0.5, 0"})
  @Tag("slow")
  void autoEqualsAFreshLoadWhenItsSearchRunsOutOrItStartsAfresh(double share, int bystanders) {
    Random random = new Random(7);
    Engine engine =
        new Engine(
                Strategy.AUTO,
                REACH
                    + CLIQUE
                    + """
        :Linked[?x] :- :edge[?x, ?y] .
        :Lost[?x] :- :Linked[?x], NOT :Reached[?x] .
        :knows[?x, ?y] :- :met[?x, ?y], :Reached[?x] .
        :met[?x, ?z] :- :knows[?x, ?y], :introduces[?y, ?z] .
        """)
            .add("n0", "a", "Reached");
    for (int i = 0; i < bystanders; i++) {
      engine.add("b" + i, "a", "Bystander");
    }
    List<List<Value>> edges = new ArrayList<>();
    for (int i = 0; i < 12_000; i++) {
      int from = random.nextInt(3000);
      edges.add(
          i % 4 == 0
              ? Engine.triple(
                  "n" + from, i % 16 == 0 ? "introduces" : "met", "n" + (from ^ random.nextInt(8)))
              : Engine.triple("n" + from, "edge", "n" + random.nextInt(3000)));
    }
    for (int round = 0; round < 4; round++) {
      edges.forEach(edge -> engine.set(edge, true));
      engine.commit();
      edges.stream()
          .filter(edge -> random.nextDouble() < share)
          .forEach(edge -> engine.set(edge, false));
      assertThat(engine.commit().facts().equals(engine.freshLoad().facts()))
          .as("round %d", round)
          .isTrue();
    }
  }

  @Test
  void aChangedFactTouchesOnlyItsOwnGroupAndRules() {
    StringBuilder rules =
        new StringBuilder(":total[?x, ?n] :- AGGREGATE(:owes[?x, ?d] ON ?x BIND SUM(?d) AS ?n) .");
    for (int i = 0; i < 2000; i++) {
      rules.append(":Owes").append(i).append("[?x] :- :owes[?x, ").append(i).append("] .");
    }
    Engine engine = new Engine(Strategy.AUTO, rules.toString());
    for (int i = 0; i < 2000; i++) {
      engine.add("n" + i, "owes", i);
    }
    engine.commit().add("n5", "owes", 7).commit();
    assertThat(engine.counters("n5", "total", 12)).isNotNull();
    assertThat(engine.effort()).isLessThan(30);
  }

  @Test
  void aChangeOfRulesMatchesOnlyWhatItAffects() {
    Engine engine =
        new Engine(Strategy.AUTO, REACH).add("n0", "a", "Reached").add("n7", "a", "Rare");
    for (int i = 0; i < 5000; i++) {
      engine.add("n" + i, "edge", "n" + (i + 1));
    }
    engine.commit().rules = Engine.parse(REACH + ":Found[?x] :- :Reached[?x], :Rare[?x] .");
    assertThat(engine.commit().counters("n7", "a", "Found")).isNotNull();
    assertThat(engine.effort()).isLessThan(10);
    engine.rules = Engine.parse(REACH);
    assertThat(engine.commit().counters("n7", "a", "Found")).isNull();
    assertThat(engine.effort()).isLessThan(10);
  }

  @ParameterizedTest
  @EnumSource
  void theLimitOnInferredFactsCountsWhatAnUpdateLeaves(Strategy strategy) {
    Engine engine =
        new Engine(
            strategy,
            ":Dog[?x] :- :Puppy[?x] . :Animal[?x] :- :Dog[?x] . :Pet[?x] :- :Animal[?x] .");
    engine.limit = 5500;
    IntStream.range(0, 1000).forEach(i -> engine.add("p" + i, "a", "Puppy"));
    IntStream.range(0, 2500).forEach(i -> engine.add("a" + i, "a", "Animal"));
    engine.commit();
    // The new facts come in low strata, before the old ones go in high strata.
    IntStream.range(0, 2500).forEach(i -> engine.remove("a" + i, "a", "Animal"));
    IntStream.range(1000, 1833).forEach(i -> engine.add("p" + i, "a", "Puppy"));
    assertThat(engine.commit().size()).isEqualTo(4 * 1833);

    engine.remove("p0", "a", "Puppy").add("one", "a", "Puppy").add("two", "a", "Puppy");
    assertThatThrownBy(engine::commit)
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("5500");
    engine.rollback();
    engine.limit = 10;
    assertThat(engine.remove("p1", "a", "Puppy").commit().size()).isEqualTo(4 * 1832);
  }

  @Test
  void exactlyTheLimitMayBeInferredWhateverGraphsAssert() {
    Engine engine = new Engine(Strategy.AUTO, ":B[?x] :- :A[?x] .");
    engine.limit = 2;
    int name = engine.store.dictionary().intern(Engine.triple("g").get(0));
    engine.store.assertions().add(name, name, name, name);
    engine.add(1, "a", "A").add(2, "a", "A").add(3, "a", "Other").commit();
    engine.remove(1, "a", "A").add(4, "a", "A").commit();
    assertThat(engine.size()).isEqualTo(6);

    engine.add(5, "a", "A").add(6, "a", "A").remove(2, "a", "A");
    assertThatThrownBy(engine::commit).isInstanceOf(LimitException.class);
  }

  @Test
  void theProfileListsTheBusiestRulesFirst() {
    Engine engine =
        new Engine(
            Strategy.AUTO, ":B[?x] :- :A[?x] . :q[?x, ?y] :- :A[?x], :A[?y] . :D[?x] :- :C[?x] .");
    IntStream.range(0, 5).forEach(i -> engine.add(i, "a", "A"));
    engine.add(0, "a", "C").commit();

    assertThat(engine.work.busiest(2).keySet())
        .containsExactly(engine.rules.get(1), engine.rules.get(0));
    assertThat(engine.work.busiest(2).values())
        .extracting(Work.Share::instances)
        .containsExactly(25L, 5L);
  }

  @Test
  void aCounterThatWouldWrapFailsTheUpdate() {
    Engine engine =
        new Engine(Strategy.DRED_C, ":Any[:it] :- :Thing[?x] .").add("one", "a", "Thing").commit();
    int row =
        engine
            .store
            .triples()
            .current()
            .find(
                Engine.triple("it", "a", "Any").stream()
                    .mapToInt(engine.store.dictionary()::find)
                    .toArray());
    engine.store.triples().setCounter(row, 0, Integer.MAX_VALUE);
    assertThat(engine.add("two", "a", "Thing").commit().counters("it", "a", "Any"))
        .containsExactly(1L << 31, 0L);
    engine.store.triples().setCounter(row, 0, -1);
    assertThatThrownBy(() -> engine.add("three", "a", "Thing").commit())
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("derivations");
  }
}
