package io.dredge.reasoner.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.proof.Derivation;
import io.dredge.reasoner.proof.Prover;
import io.dredge.store.control.Tuning;
import io.dredge.store.graph.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Transitive predicates with inverses, equivalents and subproperties. */
class RelatedClosuresTest {

  private static final int PROGRAMS = Integer.getInteger("dredge.programs", 25);
  private static final int CHAIN = 50;
  private static final int WIDTH = 8;
  private static final long PAIRS = CHAIN * (CHAIN + 1L) / 2;

  private static final String SKOS =
      "broader ~ narrower, narrower ~ broader, broader < up, narrower < down, up +, down +, up ~ down, down ~ up, up < related, down < related";

  private static final String CONCEPTS =
      ":Concept[?x] :- :related[?x, ?y] . :Concept[?y] :- :related[?x, ?y] .";

  /**
   * Takes {@code p +} for transitivity, {@code p < q} for an inclusion, {@code p ~ q} for an
   * inverse one, {@code p =} for replacing equals, and {@code p ?} for a head with a variable
   * predicate.
   */
  private static String rules(String axioms) {
    return Arrays.stream(axioms.split(", "))
        .map(axiom -> axiom.split(" "))
        .map(
            words ->
                rule(words[1])
                    .replace(":P", ":" + words[0])
                    .replace(":Q", ":" + words[words.length - 1]))
        .collect(Collectors.joining("\n"));
  }

  private static String rule(String sign) {
    return switch (sign) {
      case "+" -> ":P[?x, ?z] :- :P[?x, ?y], :P[?y, ?z] .";
      case "<" -> ":Q[?x, ?y] :- :P[?x, ?y] .";
      case "~" -> ":Q[?y, ?x] :- :P[?x, ?y] .";
      case "=" ->
          ":P[?y, ?z] :- :same[?x, ?y], :P[?x, ?z], FILTER(!sameTerm(?x, ?y)) ."
              + ":P[?z, ?y] :- :same[?x, ?y], :P[?z, ?x], FILTER(!sameTerm(?x, ?y)) .";
      default -> "[?x, ?p, ?y] :- :P[?x, ?y], :as[?x, ?p] .";
    };
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 | p +, p ~ q, q ~ p
      1 | q +, p ~ q, q ~ p
      1 | p +, q +, p ~ q, q ~ p
      1 | p +, p < q, q < p
      1 | p +, q +, p < q
      1 | p +, r +, p ~ q, q < r
      1 | q +, p < q, q < r, r < p
      1 | p +, p ~ q, q < p
      1 | p +, p ~ q, q ~ p, other ?
      8 | p +, p ~ q, q ~ p, p =, q =, same +, same ~ same
      8 | p +, r +, p < q, q < r, p =, q =, r =, same +, same ~ same
      """)
  void aChainTakesWorkInProportionToItsClosure(int factor, String axioms) {
    Engine engine =
        new Engine(Strategy.AUTO, rules(axioms)).add("a", "other", "b").add("a", "as", "p");
    for (int i = 0; i < CHAIN; i++) {
      engine.add(i, "p", i + 1).add(i, "same", "twin" + i);
    }
    int size = engine.commit().size();
    assertThat((long) size).isGreaterThan(2 * PAIRS);
    assertThat(work(engine)).isLessThan(2L * factor * size);

    int gone = size - engine.remove(CHAIN - 1, "p", CHAIN).commit().size();
    assertThat(gone).isGreaterThanOrEqualTo(2 * CHAIN);
    assertThat(work(engine)).isLessThan(3L * factor * gone);
  }

  @Test
  void aSymmetricClosureFeedsADirectedOneWithItsEdgesBothWays() {
    Engine engine = new Engine(Strategy.AUTO, rules("p +, p ~ p, q +, p < q"));
    for (int i = 1; i < CHAIN; i++) {
      engine.add(i, "p", i + 1);
    }
    assertThat(engine.commit().size()).isEqualTo(2 * CHAIN * CHAIN);
    assertThat(work(engine)).isLessThan(2L * engine.size());
  }

  @Test
  void equalsAreReplacedInAllOfAClosureThatAPredicateBetweenIncludes() {
    Engine engine = new Engine(Strategy.AUTO, rules("p +, r +, p < q, q < r, q ="));
    engine.add(1, "p", 2).add(2, "p", 3).add(1, "same", "twin").commit();
    assertThat(engine.counters("twin", "q", 3)).isNotNull();
    assertThat(engine.counters("twin", "p", 3)).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", ", up =, down =, broader =, narrower =, related =, same +, same ~ same"})
  void movingAConceptTakesWorkInProportionToTheTriplesThatChange(String equality) {
    Engine engine =
        new Engine(Strategy.AUTO, rules(SKOS + equality) + CONCEPTS).add("one", "same", "other");
    Random random = new Random(20);
    int[] parents = new int[20 * WIDTH];
    for (int i = WIDTH; i < parents.length; i++) {
      parents[i] = (i / WIDTH - 1) * WIDTH + random.nextInt(WIDTH);
      engine.add(i, "broader", parents[i]);
    }
    Set<List<Value>> before = engine.commit().facts().keySet();

    for (int level = 1; level < 20; level += 6) {
      int concept = WIDTH * level;
      engine
          .remove(concept, "broader", parents[concept])
          .add(concept, "broader", parents[concept] ^ 1)
          .commit();
      Set<List<Value>> after = engine.facts().keySet();
      assertThat(work(engine)).isLessThan(5L * Sets.symmetricDifference(before, after).size());
      before = after;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"p +, p ~ q, q ~ p", "q +, p ~ q, q ~ p"})
  void aMoveToASiblingDoesNotPayForTheAncestorsThatStay(String axioms) {
    Engine engine =
        new Engine(Strategy.AUTO, rules(axioms)).add("left", "p", 0).add("right", "p", 0);
    for (int i = 0; i < 60; i++) {
      engine.add(i, "p", i + 1).add("child" + i, "p", "inner");
    }
    engine.add("leaf", "p", "left").add("inner", "p", "left").commit();

    assertThat(work(engine.remove("leaf", "p", "left").add("leaf", "p", "right").commit()))
        .isLessThanOrEqualTo(5 * 4);
    assertThat(work(engine.remove("inner", "p", "left").add("inner", "p", "right").commit()))
        .isLessThanOrEqualTo(5 * 4 * 61);
    assertThat(engine.facts()).isEqualTo(engine.freshLoad().facts());
  }

  @Test
  void randomMovesOfEitherEndOfSomeEdgesLeaveTheCountersOfAFreshLoad() {
    for (int seed = 0; seed < 2 * PROGRAMS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Engine engine =
          new Engine(Strategy.AUTO, random.nextBoolean() ? Tuning.DEFAULT : Tuning.shrunk(random));
      engine.rules = Engine.parse(rules("p +, q < p"));
      int nodes = random.nextInt(5, 16);
      List<int[]> edges = new ArrayList<>();
      for (int i = random.nextInt(nodes, 2 * nodes); i > 0; i--) {
        int from = random.nextInt(1, nodes);
        edges.add(new int[] {from, random.nextInt(from)});
      }

      for (int step = 0; step < 10; step++) {
        for (int i = random.nextInt(1, 4); i > 0; i--) {
          int[] edge = edges.get(random.nextInt(edges.size()));
          int end = random.nextInt(2);
          int onward = end == 0 ? random.nextInt(edge[1], nodes) : random.nextInt(edge[0] + 1);
          edge[end] = random.nextInt(10) == 0 ? random.nextInt(nodes) : onward;
        }
        Set<List<Value>> wanted =
            IntStream.range(0, edges.size())
                .mapToObj(
                    i -> Engine.triple(edges.get(i)[0], i % 3 == 0 ? "q" : "p", edges.get(i)[1]))
                .collect(Collectors.toSet());
        Sets.symmetricDifference(engine.asserted(), wanted)
            .forEach(triple -> engine.set(triple, wanted.contains(triple)));
        assertThat(engine.commit().facts())
            .as("seed %d", seed)
            .isEqualTo(engine.freshLoad().facts());
      }
    }
  }

  @Test
  void factsAndCountersFollowRandomHierarchiesOfProperties() {
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Engine engine = new Engine(Strategy.AUTO, Tuning.shrunk(random));
      int predicates = random.nextInt(2, 7);
      Supplier<String> predicate =
          () -> random.nextInt(12) == 0 ? "same" : "p" + random.nextInt(predicates);
      List<String> axioms = new ArrayList<>();
      Set<List<Value>> explicit = new LinkedHashSet<>();

      for (int step = 0; step < 8; step++) {
        axioms.removeIf(axiom -> random.nextInt(8) == 0);
        for (int i = axioms.isEmpty() ? 2 + predicates : random.nextInt(3); i > 0; i--) {
          axioms.add(
              predicate.get()
                  + " "
                  + "++++<<<<<~~~==?".charAt(random.nextInt(15))
                  + " "
                  + predicate.get());
        }
        explicit.removeIf(triple -> random.nextInt(5) == 0);
        for (int i = step == 0 ? 9 : 2; i > 0; i--) {
          explicit.add(
              random.nextInt(6) == 0
                  ? Engine.triple(random.nextInt(6), "as", predicate.get())
                  : Engine.triple(random.nextInt(6), predicate.get(), random.nextInt(6)));
        }
        Sets.symmetricDifference(engine.asserted(), explicit)
            .forEach(triple -> engine.set(triple, explicit.contains(triple)));
        engine.rules = Engine.parse(rules(String.join(", ", axioms)));

        String name = "seed " + seed + ": " + axioms;
        Engine fresh = engine.commit().freshLoad();
        assertThat(engine.facts().keySet())
            .as(name)
            .isEqualTo(new NaiveEvaluator(engine.rules).materialise(explicit).keySet());
        assertThat(engine.facts()).as(name).isEqualTo(fresh.facts());
        assertThat(engine.store.facts()).as(name).isEqualTo(fresh.store.facts());
        assertThat(engine.reasoner.program().describe())
            .as(name)
            .isEqualTo(fresh.reasoner.program().describe());
        checkProofs(engine, name);
      }
    }
  }

  /** Each inferred triple has a proof by the rules as they were stated. */
  private static void checkProofs(Engine engine, String name) {
    Snapshot snapshot = engine.store.committed();
    Prover prover = new Prover(snapshot, engine.rules);
    engine
        .liveRows()
        .intStream()
        .limit(3)
        .forEach(
            row -> assertThat(isWhole(prover.prove(snapshot, row, 1).get(0))).as(name).isTrue());
  }

  private static boolean isWhole(Derivation proof) {
    return proof.isGiven()
        || (proof.reason() != null
            && proof.reason().premises().stream().allMatch(RelatedClosuresTest::isWhole));
  }

  private static long work(Engine engine) {
    return engine.work.ruleInstances() + engine.work.backwardSteps();
  }

  @Test
  void aNodeWithAnEdgeToOrFromEveryOtherDoesNotMakeSmallChangesDear() {
    Engine engine = new Engine(Strategy.AUTO, rules("p +"));
    for (int i = 1; i < 9000; i++) {
      engine.add(i, "p", i / 10).add("bottom", "p", i).add(i, "p", "top");
    }
    engine.add(299, "p", "side").add(298, "p", "side").commit();
    assertThat(work(engine.remove(299, "p", "side").commit())).isLessThan(600);
    engine.add("x", "p", "top").add("top", "p", "above").add("x", "p", 2999).commit();
    assertThat(engine.remove("x", "p", 2999).commit().work.forwardSteps()).isLessThan(6000);
    assertThat(work(engine.add("top", "p", "top").add("bottom", "p", "bottom").commit()))
        .isLessThan(20);
    assertThat(work(engine.remove("top", "p", "top").remove("bottom", "p", "bottom").commit()))
        .isLessThan(20);
    assertThat(engine.facts()).isEqualTo(engine.freshLoad().facts());
  }
}
