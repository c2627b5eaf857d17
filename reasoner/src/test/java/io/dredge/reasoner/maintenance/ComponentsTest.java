package io.dredge.reasoner.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.reasoner.deletion.Strategy;
import io.dredge.store.control.Tuning;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Connected components whose edges rest on the components themselves. A search that gives up leaves
 * edges in doubt that hold after all, and one that does not deletes exactly.
 */
class ComponentsTest {
  private static final String RULES =
      """
      :same[?y, ?x] :- :same[?x, ?y] .
      :same[?x, ?z] :- :same[?x, ?y], :same[?y, ?z] .
      :same[?x, ?y] :- :link[?x, ?y], :On[?x] .
      :On[?y] :- :On[?x], :next[?x, ?y] .
      :On[?y] :- :same[?x, ?z], :opens[?x, ?y], :with[?x, ?z] .
      """;
  private static final int NEVER = Integer.MAX_VALUE;

  @Test
  void anEdgeThatASearchHasGivenUpOnJoinsItsPartsAgain() {
    Engine engine = engine(new Tuning.Searching(-1, 0, 0, 0));
    engine.add("r", "a", "On").add("r", "next", "b").add("b", "link", "c").add("a", "same", "b");
    engine.commit().remove("a", "same", "b").commit();

    assertThat(engine.counters("c", "same", "b")).isNotNull();
    assertThat(engine.facts()).isEqualTo(engine.freshLoad().facts());
  }

  @Test
  void twoSidesThatOnlyDoubtfulEdgesJoinedComeApartThoughThoseGoInDifferentRounds() {
    Engine engine = engine(new Tuning.Searching(-1, 0, 0, 0));
    engine.add("a", "same", "b").add("a", "opens", "b").add("a", "with", "b").add("b", "next", "d");
    engine.add("b", "link", "c").add("c", "same", "e").add("d", "link", "b").add("d", "same", "f");
    assertThat(engine.commit().counters("e", "same", "f")).isNotNull();

    assertThat(engine.remove("a", "same", "b").commit().counters("e", "same", "f")).isNull();
    assertThat(engine.facts()).isEqualTo(engine.freshLoad().facts());
  }

  @Test
  void theWorkIsThePairsThatChangeAndTheNodesAndEdgesThatAreVisited() {
    Engine engine = new Engine(Strategy.AUTO, RULES.lines().limit(2).collect(Collectors.joining()));
    engine.add("a", "same", "b").add("c", "same", "d").commit().add("b", "same", "c").commit();
    assertThat(List.of(engine.work.ruleInstances(), engine.work.forwardSteps()))
        .containsExactly(8L, 8L + 4 + 1);

    engine.remove("b", "same", "c").commit();
    assertThat(engine.work.ruleInstances()).isEqualTo(8);
    assertThat(engine.work.forwardSteps()).isBetween(8L + 4 + 4, 8L + 4 + 8);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void randomDeletionsLeaveTheFactsOfAFreshLoad(boolean unlimited) {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Engine engine =
          engine(
              unlimited
                  ? new Tuning.Searching(NEVER, 0, 0, NEVER)
                  : Tuning.shrunk(random).searching());
      List<List<Value>> triples = triples(random);
      triples.forEach(triple -> engine.set(triple, true));
      engine.commit();
      while (!triples.isEmpty()) {
        long before = engine.store.facts();
        for (int i = Math.min(random.nextInt(1, 4), triples.size()); i > 0; i--) {
          engine.set(triples.remove(triples.size() - 1), false);
        }

        assertThat(engine.commit().facts())
            .as("seed %d", seed)
            .isEqualTo(engine.freshLoad().facts());
        if (unlimited) {
          assertThat(engine.work.overdeleted())
              .as("seed %d", seed)
              .isEqualTo(before - engine.store.facts());
        }
      }
    }
  }

  private static List<List<Value>> triples(Random random) {
    int nodes = random.nextInt(3, 9);
    List<String> predicates = List.of("same", "link", "link", "link", "next", "opens", "with", "a");
    Set<List<Value>> triples = new LinkedHashSet<>();
    for (int i = 0; i < 4 * nodes; i++) {
      String predicate = predicates.get(random.nextInt(predicates.size()));
      triples.add(
          Engine.triple(
              random.nextInt(nodes),
              predicate,
              predicate.equals("a") ? "On" : random.nextInt(nodes)));
    }
    return new ArrayList<>(triples);
  }

  private static Engine engine(Tuning.Searching searching) {
    return Engine.tuned(searching, Tuning.DEFAULT.afresh(), RULES);
  }
}
