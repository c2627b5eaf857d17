package io.dredge.store.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.store.control.Tuning;
import io.dredge.store.table.RowListing;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnnamedGraphTest {
  private static final int OTHERS = 5000;

  private Workbench bench = new Workbench();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void theListsHaveWhatAScanFindsThroughRollbacksTruncationsAndCompactions(int seed) {
    Random random = new Random(seed * 7919L);
    Tuning shrunk = Tuning.shrunk(random);
    bench = new Workbench(shrunk.indexes(), shrunk.compaction());
    List<Snapshot> pinned = new ArrayList<>();
    for (int step = 0; step < 80; step++) {
      Store store = bench.store;
      for (int i = random.nextInt(random.nextInt(5) == 0 ? 150 : 15); i > 0; i--) {
        edit(random);
        if (random.nextInt(10) == 0) {
          pin(store.seal(), pinned);
          leave(pinned, random);
        }
      }
      checkWriter();
      if (random.nextInt(3) == 0) {
        bench.rollback();
      } else {
        store.commit(store.seal());
        bench.store = store.isWasteful() && random.nextBoolean() ? store.compacted() : store;
      }
      checkWriter();
      pin(bench.store.committed(), pinned);
      leave(pinned, random);
    }
    pinned.forEach(Snapshot::unpin);
    bench.rollback();
    Snapshot last = bench.store.committed();
    assertThat(last.unnamed().shown(true, true).size())
        .isEqualTo(scan(last.triples(), row -> isUnnamed(last, row)).size());
  }

  /** A triple that is no longer asserted stays, as an inferred one, until it is killed. */
  private void edit(Random random) {
    int[] ids = bench.ids(2 + random.nextInt(30), 2, 2 + random.nextInt(3), random.nextInt(2) * 9);
    TripleTable triples = bench.store.triples();
    int row = triples.findOrAppend(ids, triples.inOrder());
    switch (random.nextInt(4)) {
      case 0 -> bench.store.assertions().add(ids[0], ids[1], ids[2], ids[3]);
      case 1 -> bench.store.assertions().remove(ids[0], ids[1], ids[2], ids[3]);
      case 2 -> bench.store.assertions().removeAll(ids);
      default -> {
        if (!Asserted.now(triples, row)) {
          triples.kill(row);
        }
      }
    }
  }

  private static void pin(Snapshot snapshot, List<Snapshot> pinned) {
    assertThat(snapshot.pin()).isTrue();
    pinned.add(snapshot);
  }

  private static void leave(List<Snapshot> pinned, Random random) {
    for (Snapshot snapshot : List.copyOf(pinned)) {
      TableView view = snapshot.triples();
      assertThat(listed(view, snapshot.unnamed().shown(true, true)))
          .isEqualTo(scan(view, row -> isUnnamed(snapshot, row)));
      assertThat(listed(view, snapshot.unnamed().shown(false, true)))
          .isEqualTo(scan(view, row -> !Asserted.inSnapshot(view.table(), row)));
      if (random.nextBoolean()) {
        snapshot.unpin();
        pinned.remove(snapshot);
      }
    }
  }

  private static boolean isUnnamed(Snapshot snapshot, int row) {
    Table triples = snapshot.triples().table();
    return Asserted.inDefaultOfSnapshot(triples, row) || !Asserted.inSnapshot(triples, row);
  }

  private void checkWriter() {
    TripleTable triples = bench.store.triples();
    List<Integer> expected = scan(triples.current(), row -> triples.has(row, Asserted.IN_DEFAULT));
    assertThat(listed(triples.current(), triples.unnamed().current())).isEqualTo(expected);
    assertThat(triples.unnamed().current().size()).isEqualTo(expected.size());
  }

  private static List<Integer> scan(TableView view, IntPredicate wanted) {
    return IntStream.range(1, view.limit()).filter(view::sees).filter(wanted).boxed().toList();
  }

  private static List<Integer> listed(TableView view, RowListing listing) {
    List<Integer> rows = new ArrayList<>();
    view.among(listing).forEach(rows::add);
    return rows;
  }

  @Test
  void readingOrEmptyingItLooksAtNoTripleOfANamedGraphAndAtNoInference() {
    TripleTable triples = bench.store.triples();
    for (int i = 0; i < OTHERS; i++) {
      bench.store.assertions().addAll(bench.ids(10 + i, 2, 3, 9));
      if (i % 1000 == 999) {
        bench.add(10 + i, 2 + i / 4000, 4);
        triples.append(bench.ids(10 + i, 2, 5), triples.inOrder());
      }
    }
    Snapshot snapshot = bench.commit();
    assertCounts(bench.store.assertions().match(0, 0, 0, Ids.NONE), 5, 5);
    assertCounts(bench.store.assertions().match(0, bench.id(2), 0, Ids.NONE), 4, 5);
    assertCounts(bench.store.assertions().match(0, 0, bench.id(4), Ids.NONE), 5, 5);
    assertCounts(new QuadCursor(snapshot, new int[3], Ids.NONE, null), 5, 5);
    assertCounts(new QuadCursor(snapshot, new int[3], Ids.NONE, row -> true), 10, 10);
    assertCounts(new QuadCursor(snapshot, bench.ids(0, 2, 3), Ids.NONE, null), 0, 5);
    assertCounts(new QuadCursor(snapshot, bench.ids(10, 0, 0), Ids.NONE, null), 0, 1);
  }

  @Test
  void triplesThatHaveLeftItInTheSameTransactionAreNotLookedAtAgain() {
    for (int i = 0; i < 100; i++) {
      bench.add(10 + i, 2, 3);
      assertCounts(bench.store.assertions().match(0, 0, 0, Ids.NONE), 1, 1);
      bench.store.assertions().addAll(bench.ids(10 + i, 2, 3, 9));
      bench.remove(10 + i, 2, 3);
    }
  }

  private static void assertCounts(QuadCursor cursor, int statements, int rows) {
    int found = 0;
    while (cursor.next()) {
      found++;
    }
    assertThat(List.of(found, cursor.looked())).containsExactly(statements, rows);
  }
}
