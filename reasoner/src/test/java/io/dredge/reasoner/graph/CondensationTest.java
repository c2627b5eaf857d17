package io.dredge.reasoner.graph;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Components, their order and paths against a search from every vertex, under random changes. */
class CondensationTest {

  private static final int GRAPHS = Integer.getInteger("dredge.programs", 60);

  private Condensation graph = new Condensation(StrongComponent::new);
  private final List<Vertex> vertices = new ArrayList<>();
  private final List<Arc> arcs = new ArrayList<>();

  @Test
  void theComponentsAreThoseOfMutualPathsAndEveryArcClimbs() {
    for (int seed = 0; seed < GRAPHS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      graph = new Condensation(StrongComponent::new);
      vertices.clear();
      arcs.clear();
      int size = random.nextInt(2, 40);
      int mostArcs = random.nextInt(size, 3 * size);
      for (int batch = 0; batch < 25; batch++) {
        Map<Vertex, StrongComponent> before = new HashMap<>();
        vertices.forEach(vertex -> before.put(vertex, vertex.component()));
        int changes = random.nextInt(8) == 0 ? random.nextInt(60) : random.nextInt(1, 4);
        graph.expect(random.nextBoolean() ? changes : 0);
        for (int i = 0; i < changes; i++) {
          change(random, size, mostArcs, before);
        }

        graph.settle(
            (vertex, former) ->
                assertThat(before.put(vertex, vertex.component())).isSameAs(former));
        String name = "seed " + seed + ", batch " + batch;
        assertThat(vertices).as(name).allMatch(vertex -> before.get(vertex) == vertex.component());
        check(random, name);
      }
    }
  }

  @Test
  void labelsNeverRunOutAtOnePlace() {
    Vertex first = add(null);
    for (int i = 0; i < 10_000; i++) {
      add(first);
    }
    for (int i = 2; i < vertices.size(); i++) {
      assertThat(vertices.get(i).component().rank())
          .isBetween(first.component().rank() + 1, vertices.get(i - 1).component().rank() - 1);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDeepChainIsBuiltClosedAndCutInLinearWork(boolean shuffled) {
    int n = 30_000;
    List<Arc> links = new ArrayList<>();
    for (Vertex last = add(null); links.size() < n; last = vertices.get(links.size())) {
      links.add(new Arc(last, add(null)));
    }
    Collections.shuffle(shuffled ? links : new ArrayList<>(), new Random(1));
    links.forEach(graph::add);
    Arc back = new Arc(vertices.get(n), vertices.get(0));

    graph.add(back);
    assertThat(settledComponents()).isEqualTo(1);
    graph.remove(back);
    assertThat(settledComponents()).isEqualTo(n + 1);
    assertThat(links).allMatch(CondensationTest::climbs);
    assertThat(graph.steps()).isLessThan(40L * n);
  }

  private long settledComponents() {
    graph.settle((vertex, former) -> {});
    return vertices.stream().map(Vertex::component).distinct().count();
  }

  private Vertex add(Vertex neighbour) {
    Vertex vertex = new Vertex();
    graph.add(vertex, neighbour);
    vertices.add(vertex);
    return vertex;
  }

  private void change(Random random, int size, int mostArcs, Map<Vertex, StrongComponent> before) {
    if (vertices.size() < size && (vertices.isEmpty() || random.nextInt(3) > 0)) {
      Vertex vertex = add(vertices.isEmpty() || random.nextBoolean() ? null : any(random));
      before.put(vertex, vertex.component());
    } else if (random.nextInt(20) == 0) {
      Vertex vertex = vertices.remove(random.nextInt(vertices.size()));
      arcs.removeIf(arc -> arc.end(true) == vertex || arc.end(false) == vertex);
      graph.remove(vertex);
    } else if (random.nextInt(2 * mostArcs) < arcs.size()) {
      graph.remove(arcs.remove(random.nextInt(arcs.size())));
    } else {
      arcs.add(new Arc(any(random), any(random)));
      graph.add(arcs.get(arcs.size() - 1));
    }
  }

  private void check(Random random, String name) {
    Map<Vertex, Set<Vertex>> reached = Maps.toMap(vertices, this::reachedFrom);
    for (Vertex one : vertices) {
      assertThat(vertices)
          .as(name)
          .allMatch(
              other ->
                  (one.component() == other.component())
                      == (reached.get(one).contains(other) && reached.get(other).contains(one)));
    }
    assertThat(
            arcs.stream()
                .allMatch(
                    arc -> arc.end(true).component() == arc.end(false).component() || climbs(arc)))
        .as(name)
        .isTrue();

    List<Vertex> ends = vertices.stream().filter(vertex -> random.nextInt(10) == 0).toList();
    Reachable from = Reachable.from(ends);
    Reachable to = Reachable.to(ends);
    assertThat(vertices)
        .as(name)
        .allMatch(
            vertex ->
                from.contains(vertex)
                    == ends.stream().anyMatch(end -> reached.get(end).contains(vertex)))
        .allMatch(
            vertex -> to.contains(vertex) == ends.stream().anyMatch(reached.get(vertex)::contains));
  }

  private Set<Vertex> reachedFrom(Vertex start) {
    Set<Vertex> reached = new HashSet<>(Set.of(start));
    for (int known = 0; known < reached.size(); ) {
      known = reached.size();
      for (Arc arc : arcs) {
        if (reached.contains(arc.end(false))) {
          reached.add(arc.end(true));
        }
      }
    }
    return reached;
  }

  private static boolean climbs(Arc arc) {
    return arc.end(false).component().rank() < arc.end(true).component().rank();
  }

  private Vertex any(Random random) {
    return vertices.get(random.nextInt(vertices.size()));
  }
}
