package io.dredge.store.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dredge.store.control.Tuning;
import io.dredge.store.table.Table;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.api.Test;

/** What a rollback leaves does not grow with its size, but for the lists of pages. */
class FootprintTest {
  private static final int LARGE = 20_000;
  private static final long LISTS_OF_PAGES = 24_000;

  private final Workbench bench =
      new Workbench(new Tuning.Indexes(2, 2, 1), new Tuning.Compaction(50, 1000, 1000, 2000, 64));
  private final Store store = bench.store;
  private final List<Value> held = new ArrayList<>();
  private final Table pairs = store.relation("pairs", 2);

  /** Hubs, crowds, graphs, classes and large counters, so that every structure grows. */
  private void write(int first, int count) {
    for (int i = first; i < first + count; i++) {
      store.assertions().addAll(bench.ids(i / 4, 1, i, 0, i / 4, i, i / 4, i));
      pairs.setCounter(pairs.append(bench.ids(i / 2, i), pairs.inOrder()), 0, 1000);
    }
  }

  private long afterUpload(int count) {
    write(1000, count);
    held.clear();
    held.add(store.dictionary().value(bench.id(1000)));
    store.seal();
    pairs.sharedAccess(new int[] {1}).first(bench.ids(0, 9), 0, pairs.inOrder(), pairs.limit());
    bench.rollback();
    return Footprint.of(store, held);
  }

  private long afterDeletion(int count) {
    for (int i = 8; i < 8 + count; i++) {
      store.assertions().removeAll(bench.ids(i / 4, 1, i, 0));
      store.assertions().removeAll(bench.ids(i / 4, i, i / 4, 0));
    }
    History.seal(store);
    bench.rollback();
    return Footprint.of(store);
  }

  @Test
  void anUploadLeavesNoRowsTermsOrHashTablesEvenIfOneOfItsValuesIsKept() {
    pairs.access(new int[] {0});
    write(8, 100);
    bench.commit();
    long small = afterUpload(100);
    assertThat(afterUpload(LARGE)).isCloseTo(small, within(LISTS_OF_PAGES));
    assertThat(small).isLessThan(600_000);
  }

  @Test
  void aDeletionLeavesNoListOfItsRows() {
    write(8, LARGE);
    bench.commit();
    long small = afterDeletion(LARGE / 4);
    assertThat(afterDeletion(LARGE)).isCloseTo(small, within(LISTS_OF_PAGES));
  }

  @Test
  void aCommitDoesNotKeepTheRowsOfATableThatOnlyARollbackChanged() {
    for (int rolledBack : new int[] {100, 1}) {
      write(8, rolledBack);
      bench.rollback();
      bench.commit();
      assertThat(store.triples().keptLimit()).isOne();
    }
  }
}
