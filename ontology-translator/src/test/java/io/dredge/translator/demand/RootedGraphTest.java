package io.dredge.translator.demand;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import com.google.common.graph.Traverser;
import io.dredge.store.control.Trail;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RootedGraphTest {

  private static final int NODES = 9;

  @Test
  void itHoldsWhatASearchFromTheRootFindsAndTellsEachChangeOnce() {
    Random random = new Random(1);
    Trail trail = new Trail();
    RootedGraph<Integer> reach = new RootedGraph<>(0, trail);
    List<List<Integer>> committed = new ArrayList<>();
    for (int step = 0; step < 5000; step++) {
      List<List<Integer>> edges = new ArrayList<>(committed);
      for (int changes = random.nextInt(4); changes >= 0; changes--) {
        boolean in = random.nextInt(24) >= edges.size();
        List<Integer> edge =
            in
                ? List.of(random.nextInt(NODES), 1 + random.nextInt(NODES - 1))
                : edges.remove(random.nextInt(edges.size()));
        if (in) {
          edges.add(edge);
        }
        reach.count(edge.get(0), edge.get(1), in);
      }
      Set<Integer> told = search(committed);
      reach.settle((node, in) -> assertThat(in ? told.add(node) : told.remove(node)).isTrue());
      assertThat(told).as("step %d", step).isEqualTo(search(edges));
      if (random.nextInt(5) == 0) {
        trail.rollback();
      } else {
        trail.commit();
        committed = edges;
      }
      assertThat(IntStream.range(0, NODES).boxed().filter(reach::contains))
          .containsExactlyInAnyOrderElementsOf(search(committed));
    }
  }

  private static Set<Integer> search(List<List<Integer>> edges) {
    return Sets.newHashSet(
        Traverser.<Integer>forGraph(
                node ->
                    edges.stream()
                        .filter(edge -> edge.get(0).equals(node))
                        .map(edge -> edge.get(1))
                        .toList())
            .breadthFirst(0));
  }
}
