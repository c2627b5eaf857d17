package io.dredge.store.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.store.table.Access;
import io.dredge.store.term.Ids;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreTest {
  private Store store = new Store();

  private int id(int n) {
    return store.dictionary().intern(Values.iri("urn:n" + n));
  }

  /** Stands in for a reasoner with no rules: what is not asserted does not hold. */
  private Snapshot seal() {
    for (int row : store.assertions().pending()) {
      if (!Asserted.now(store.triples(), row)) {
        store.triples().kill(row);
      }
    }
    return store.seal();
  }

  /** A quad or pattern is four numbers; 0 is a wildcard, or in the last place the default graph. */
  private static List<List<Integer>> match(Snapshot snapshot, int[] pattern) {
    int[] ids = new int[4];
    for (int i = 0; i < 4; i++) {
      ids[i] =
          pattern[i] <= 0
              ? pattern[i]
              : snapshot.dictionary().find(Values.iri("urn:n" + pattern[i]));
      if (pattern[i] > 0 && ids[i] == Ids.NONE) {
        return List.of();
      }
    }
    QuadCursor cursor = new QuadCursor(snapshot, Arrays.copyOf(ids, 3), ids[3], null);
    List<List<Integer>> found = new ArrayList<>();
    while (cursor.next()) {
      found.add(
          IntStream.of(cursor.term(0), cursor.term(1), cursor.term(2), cursor.graph())
              .mapToObj(
                  id ->
                      id == 0
                          ? 0
                          : Integer.parseInt(
                              snapshot.dictionary().value(id).stringValue().substring(5)))
              .toList());
    }
    return found;
  }

  private static void check(Snapshot snapshot, Set<List<Integer>> expected, Random random) {
    assertThat(snapshot.asserted()).isEqualTo(expected.size());
    int[] probe = quad(random);
    for (int mask = 0; mask < 16; mask++) {
      int[] pattern = {0, 0, 0, QuadCursor.ANY_GRAPH};
      Stream<List<Integer>> matching = expected.stream();
      for (int i = 0; i < 4; i++) {
        int column = i;
        if ((mask >> i & 1) != 0) {
          pattern[i] = probe[i];
          matching = matching.filter(quad -> quad.get(column) == probe[column]);
        }
      }
      List<List<Integer>> found = match(snapshot, pattern);
      assertThat(new HashSet<>(found))
          .hasSameSizeAs(found)
          .isEqualTo(matching.collect(Collectors.toSet()));
    }
  }

  /** Many predicates between few nodes, so that groups get crowded. */
  private static int[] quad(Random random) {
    return new int[] {
      1 + random.nextInt(2), 1 + random.nextInt(20), 1 + random.nextInt(2), random.nextInt(3)
    };
  }

  @Property(tries = 40, seed = "1")
  void everySnapshotKeepsItsStatementsThroughCommitsRollbacksAndCompaction(@ForAll long seed) {
    Random random = new Random(seed);
    store = new Store();
    Set<List<Integer>> committed = Set.of();
    Map<Snapshot, Set<List<Integer>>> pinned = new LinkedHashMap<>();
    for (int round = 0; round < 120; round++) {
      Set<List<Integer>> model = new HashSet<>(committed);
      for (int i = random.nextInt(30); i > 0; i--) {
        int[] q = quad(random);
        List<Integer> key = IntStream.of(q).boxed().toList();
        int graph = q[3] == 0 ? Ids.NONE : id(q[3]);
        if (random.nextInt(5) < 2) {
          assertThat(store.assertions().add(id(q[0]), id(q[1]), id(q[2]), graph))
              .isEqualTo(model.add(key));
        } else {
          assertThat(store.assertions().remove(id(q[0]), id(q[1]), id(q[2]), graph))
              .isEqualTo(model.remove(key));
        }
        if (random.nextInt(40) == 0) {
          check(seal(), model, random);
        }
      }
      if (random.nextInt(4) == 0) {
        store.rollback();
      } else {
        store.commit(seal());
        committed = model;
      }
      if (random.nextInt(60) == 0) {
        store = store.compacted();
      }
      check(store.committed(), committed, random);
      pinned.forEach((snapshot, expected) -> check(snapshot, expected, random));
      if (random.nextInt(20) == 0
          && !pinned.containsKey(store.committed())
          && store.committed().pin()) {
        pinned.put(store.committed(), committed);
      }
      if (random.nextInt(10) == 0) {
        pinned.keySet().forEach(Snapshot::unpin);
        pinned.clear();
      }
    }
  }

  @Test
  void countersOfAnySizeSurviveRollbackAndCompactionBesideTheFlags() {
    store.assertions().add(id(1), id(2), id(3), Ids.NONE);
    for (int count : new int[] {0, 126, 127, 128, 5, Integer.MAX_VALUE, -1, 1}) {
      store.triples().setCounter(1, 0, count);
      store.triples().setCounter(1, 1, ~count);
      store.commit(seal());
      store.triples().setCounter(1, 0, count + 100);
      store.triples().setCounter(1, 1, 3);
      store.rollback();
      store = store.compacted();
      assertThat(
              List.of(
                  store.triples().counter(1, 0),
                  store.triples().counter(1, 1),
                  store.triples().flags(1)))
          .containsExactly(
              count, ~count, Asserted.IN_DEFAULT | Asserted.IN_DEFAULT << Asserted.SHOWN_SHIFT);
    }
  }

  private int rowsWalked(int... pattern) {
    Access access =
        store.triples().access(IntStream.range(0, 3).filter(i -> pattern[i] != 0).toArray());
    int walked = 0;
    int limit = store.triples().limit();
    for (int row = access.first(pattern, 0, store.triples().inOrder(), limit);
        row != 0;
        row = access.next(row, limit)) {
      walked++;
    }
    return walked;
  }

  @Test
  void aPatternWalksOnlyItsAnswersAmongTenThousandPredicates() {
    for (int i = 10; i < 10_010; i++) {
      store.assertions().add(id(1), id(i), id(i), Ids.NONE);
      store.assertions().add(id(i), id(i), id(2), Ids.NONE);
    }
    store.assertions().add(id(1), id(3), id(2), Ids.NONE);
    assertThat(
            List.of(
                rowsWalked(id(1), 0, id(2)),
                rowsWalked(id(1), id(3), 0),
                rowsWalked(0, id(3), id(2)),
                rowsWalked(0, id(3), 0),
                rowsWalked(id(10), 0, 0),
                rowsWalked(0, 0, id(10))))
        .containsOnly(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100})
  void deadRowsDoNotPileUpInTheChainsOfAValueThatKeepsChanging(int window) {
    for (int i = 10; i < 10_000; i++) {
      store.assertions().remove(id(1), id(2), id(i), Ids.NONE);
      store.assertions().add(id(1), id(2), id(i + window), Ids.NONE);
      store.commit(seal());
    }
    assertThat(rowsWalked(id(1), id(2), 0)).isBetween(window, 2 * window + 40);
    assertThat(rowsWalked(0, id(2), 0)).isBetween(window, 2 * window + 40);
  }

  @Test
  void compactionDropsDeadRowsAndTheirTerms() {
    for (int i = 10; !store.isWasteful(); i++) {
      store.assertions().remove(id(1), id(2), id(i), Ids.NONE);
      store.assertions().add(id(1), id(2), id(i + 1), Ids.NONE);
      store.commit(seal());
    }
    Store compact = store.compacted();
    assertThat(compact.triples().limit()).isEqualTo(2);
    assertThat(compact.dictionary().size()).isEqualTo(4);
  }
}
