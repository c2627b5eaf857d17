package io.dredge.reasoner.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.reasoner.deletion.Strategy;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The claims of Hu, Motik and Horrocks, AAAI 2018, on counted work. */
class PaperExamplesTest {
  private static Engine example1(Strategy strategy, int n) {
    Engine engine = new Engine(strategy, ":S[?y1, ?y2] :- :R[?x, ?y1], :R[?x, ?y2] .");
    for (int i = 1; i <= n; i++) {
      engine.add("a" + i, "R", "b").add("a" + i, "R", "c" + i);
    }
    engine.commit();
    for (int i = 1; i <= n; i++) {
      engine.remove("a" + i, "R", "c" + i);
    }
    assertThat(engine.commit().size()).isEqualTo(n + 1);
    return engine;
  }

  private static Engine example2(Strategy strategy, int n) {
    Engine engine =
        new Engine(
            strategy,
            """
        B(?x, ?y, ?n) :- :from[?e, ?x], :to[?e, ?y], :length[?e, ?n] .
        :D[?y, ?z] :- B(:source, ?y, ?z) .
        :D[?y, ?z] :- :D[?x, ?z1], B(?x, ?y, ?z2), BIND(?z1 + ?z2 AS ?z) .
        """);
    edge(engine, "source", "b1");
    for (int i = 1; i <= n; i++) {
      edge(engine, "source", "c" + i);
      for (int j = 1; j <= n; j++) {
        edge(engine, "b" + i, "d" + j);
      }
    }
    assertThat(engine.commit().counters("d1", "D", 2)).isNotNull();
    assertThat(engine.remove("source-b1", "length", 1).commit().counters("d1", "D", 2)).isNull();
    return engine;
  }

  private static void edge(Engine engine, String from, String to) {
    String edge = from + "-" + to;
    engine.add(edge, "from", from).add(edge, "to", to).add(edge, "length", 1);
  }

  private static Engine example3(Strategy strategy) {
    return new Engine(strategy, ":A[?y] :- :A[?x], :B[?x, ?y] .")
        .add("A1", "a", "A")
        .add("b", "a", "A")
        .add("d", "a", "A")
        .add("A1", "B", "c")
        .add("b", "B", "c")
        .add("c", "B", "d")
        .add("d", "B", "e")
        .commit();
  }

  /** The counters of the paper's A(a) to A(e). Its a is A1 here. */
  private static List<String> counters(Engine engine) {
    return Stream.of("A1", "b", "c", "d", "e")
        .map(node -> String.valueOf(engine.counters(node, "a", "A")))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"DRED, 3.5, 4.1", "DRED_C, 1.9, 2.1", "AUTO, 1.9, 2.1"})
  @Tag("slow")
  void doublingExamples1And2QuadruplesOnlyTheWorkOfDred(
      Strategy strategy, double least, double most) {
    assertThat((double) example1(strategy, 200).effort() / example1(strategy, 100).effort())
        .isBetween(least, most);
    assertThat((double) example2(strategy, 200).effort() / example2(strategy, 100).effort())
        .isBetween(least, most);
  }

  @Test
  void example1TakesBackwardStepsOnlyWithoutACounter() {
    assertThat(example1(Strategy.BF_C, 50).work.backwardSteps()).isZero();
    assertThat(example1(Strategy.AUTO, 50).work.backwardSteps()).isZero();
    assertThat(example1(Strategy.BF, 50).work.backwardSteps()).isGreaterThan(50 * 50);
  }

  @Test
  void example3HasTheCountersOfThePapersFigure() {
    Engine engine = example3(Strategy.DRED_C);
    assertThat(counters(engine)).containsExactly("[1, 0]", "[1, 0]", "[0, 2]", "[1, 1]", "[0, 1]");
    assertThat(counters(engine.remove("A1", "a", "A").commit()))
        .containsExactly("null", "[1, 0]", "[0, 1]", "[1, 1]", "[0, 1]");
  }

  @ParameterizedTest
  @CsvSource({"DRED, 4", "DRED_C, 2", "BF, 1", "BF_C, 1", "AUTO, 1"})
  void example3OverdeletesLessWithCountersAndNothingWithSearch(Strategy strategy, int overdeleted) {
    assertThat(example3(strategy).remove("A1", "a", "A").commit().work.overdeleted())
        .isEqualTo(overdeleted);
  }
}
