package io.dredge.store.table;

import io.dredge.store.control.Cancellation;

/**
 * An index that readers keep for themselves, so that they need nothing from the writer. A lookup
 * first links the committed rows that it lacks. Dead rows stay in it until the store is compacted.
 */
final class LazyIndex implements Access {
  private final Table table;
  private final Index index;
  private volatile int linked = 1;

  LazyIndex(Table table, Index index) {
    this.table = table;
    this.index = index;
  }

  @Override
  public int first(int[] values, int base, int[] at, int limit) {
    while (linked < limit) {
      Cancellation.check();
      linkSome(limit);
    }
    return index.first(values, base, at, limit);
  }

  @Override
  public int next(int row, int limit) {
    return index.next(row, limit);
  }

  private synchronized void linkSome(int limit) {
    for (int end = Math.min(limit, linked + Batch.USUAL_SIZE), row = linked; row < end; row++) {
      if (table.died(row) != Table.NEVER_LIVED) {
        index.reserve(row, 1);
        index.link(row);
      }
      linked = row + 1;
    }
  }
}
