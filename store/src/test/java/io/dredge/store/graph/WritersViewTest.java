package io.dredge.store.graph;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableDelta;
import io.dredge.store.term.Ids;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reasoner and the log are told about the open transaction. */
class WritersViewTest {
  private final Workbench bench = new Workbench();
  private final Store store = bench.store;
  private final Assertions assertions = store.assertions();
  private final Table triples = store.triples();

  private static List<Integer> list(int... ids) {
    return IntStream.of(ids).boxed().toList();
  }

  private static Set<List<Integer>> triplesOf(Set<List<Integer>> quads) {
    return quads.stream().map(quad -> quad.subList(0, 3)).collect(Collectors.toSet());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void theDeltaPairsTheRowsOfEachTripleAndTheFlagsSayWhereItIsAsserted(long seed) {
    Random random = new Random(seed);
    Set<List<Integer>> quads = new HashSet<>();
    for (int round = 0; round < 100; round++) {
      Set<List<Integer>> before = triplesOf(quads);
      int addingIn4 = random.nextInt(5);
      for (int i = random.nextInt(30); i > 0; i--) {
        int[] ids =
            bench.ids(1 + random.nextInt(3), 1 + random.nextInt(3), 1 + random.nextInt(3), i % 3);
        if (random.nextInt(4) < addingIn4) {
          assertions.addAll(ids);
          quads.add(list(ids));
        } else {
          assertions.remove(ids[0], ids[1], ids[2], ids[3]);
          quads.remove(list(ids));
        }
      }
      Snapshot after = History.seal(store);
      checkDelta(
          new TableDelta(store.committed().triples(), after.triples()), before, triplesOf(quads));
      for (List<Integer> triple : triplesOf(quads)) {
        int row = after.triples().find(triple.stream().mapToInt(id -> id).toArray());
        assertThat(Asserted.inSnapshot(triples, row)).isTrue();
        assertThat(Asserted.inDefaultOfSnapshot(triples, row))
            .isEqualTo(quads.contains(list(triple.get(0), triple.get(1), triple.get(2), 0)));
      }
      for (int graph : bench.ids(0, 1, 2)) {
        assertThat(assertions.size(graph))
            .isEqualTo(quads.stream().filter(quad -> quad.get(3) == graph).count());
      }
      store.commit(after);
    }
  }

  private void checkDelta(TableDelta delta, Set<List<Integer>> before, Set<List<Integer>> after) {
    List<List<Integer>> lost = new ArrayList<>();
    List<List<Integer>> gained = new ArrayList<>();
    delta.forEachKilled(
        (oldRow, newRow) -> {
          if (newRow == 0) {
            lost.add(list(delta.table().terms(oldRow)));
          } else {
            assertThat(triples.terms(newRow)).isEqualTo(triples.terms(oldRow));
            assertThat(triples.isAlive(newRow)).isTrue();
          }
        });
    delta.forEachNew((oldRow, newRow) -> gained.add(list(triples.terms(newRow))));
    assertThat(lost).containsExactlyInAnyOrderElementsOf(Sets.difference(before, after));
    assertThat(gained).containsExactlyInAnyOrderElementsOf(Sets.difference(after, before));
  }

  @Test
  void reasoningGoesOnFromWhereItStoppedUntilSomethingIsRetracted() {
    int[] statements = bench.ids(2, 3, 4, 0, 2, 3, 4, 5, 2, 3, 6, 5);
    assertions.addAll(statements);
    assertThat(assertions.additions()).isEqualTo(statements);
    assertThat(assertions.unfollowed().toIntArray()).containsExactly(1, 2);
    assertions.markFollowed();
    bench.add(2, 3, 7);
    assertThat(assertions.unfollowed().toIntArray()).containsExactly(3);
    assertThat(assertions.hasOnlyGrown()).isTrue();

    bench.remove(2, 3, 4);
    assertThat(assertions.unfollowed().toIntArray()).containsExactly(1, 2, 3);
    assertThat(assertions.hasOnlyGrown()).isFalse();
  }

  @Test
  void aRemovalOfWholeTriplesPassesOverThoseWithAnUnknownTerm() {
    assertions.addAll(bench.ids(2, 3, 4, 0, 2, 3, 4, 5, 2, 3, 6, 5, 7, 3, 6, 0));
    assertions.removeAll(bench.ids(0, 3, 4, 0, 2, 0, 4, 0, 2, 3, 0, 0, 9, 9, 9, 0));
    assertThat(assertions.size()).isEqualTo(4);
    assertions.removeAll(bench.ids(0, 3, 4, 0, 2, 3, 4, 0, 7, 3, 6, 0));
    assertThat(assertions.size()).isOne();
    Workbench.clear(bench.store);
    assertThat(assertions.size()).isZero();
  }

  @Test
  void anInferredTripleIsInTheDefaultGraphIfItIsShown() {
    assertions.addAll(bench.ids(2, 3, 4, 0, 2, 3, 5, 9));
    int shown = triples.append(bench.ids(2, 3, 6), triples.inOrder());
    int clutter = triples.append(bench.ids(2, 3, 7), triples.inOrder());
    Snapshot snapshot = bench.commit();
    assertThat(Asserted.inSnapshot(triples, shown)).isFalse();
    List<String> found = new ArrayList<>();
    for (int graph : new int[] {QuadCursor.ANY_GRAPH, Ids.NONE, bench.id(9)}) {
      QuadCursor at = new QuadCursor(snapshot, bench.ids(2, 3, 0), graph, row -> row != clutter);
      List<String> objects = new ArrayList<>();
      while (at.next()) {
        objects.add(
            snapshot.dictionary().value(at.term(2)).stringValue().substring(6)
                + (at.isInferred() ? "?" : ""));
      }
      found.add(objects.stream().sorted().collect(Collectors.joining(" ")));
    }
    assertThat(found).containsExactly("4 5 6?", "4 6?", "5");
  }

  @Test
  void aTripleGetsANewRowOnlyIfReadersMustSeeOtherFlags() {
    List<Integer> limits = new ArrayList<>();
    for (int graph : new int[] {5, 6, 0}) {
      assertions.addAll(bench.ids(2, 3, 4, graph));
      bench.commit();
      limits.add(triples.committedLimit());
    }
    assertThat(limits).containsExactly(2, 2, 3);
  }
}
