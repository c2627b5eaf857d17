package io.dredge.store.table;

import io.dredge.store.memory.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds a row by all its terms.
 *
 * <p>It rides on an index that leaves out one column, such as the triples' index on subject and
 * object, because such groups are nearly always tiny. The rows of the rare crowded group are
 * indexed a second time, on all columns.
 */
final class KeyIndex {
  private final Table table;
  private final Rows rows;
  private final RowStates states;
  private final Index coarse;
  private final Index exact;

  KeyIndex(Table table, Rows rows, RowStates states, Index coarse, int shift) {
    this.table = table;
    this.rows = rows;
    this.states = states;
    this.coarse = coarse;
    this.exact =
        new Index(
            rows,
            IntStream.range(0, table.arity()).toArray(),
            new Rows(1, shift),
            0,
            null,
            table.tuning);
    table.chains.add(exact);
  }

  /** The row with these terms that is below {@code limit} and alive at {@code version}, or 0. */
  int find(int[] values, int base, int[] at, int limit, int version) {
    return findInGroup(coarse.first(values, base, at, limit), values, base, at, limit, version);
  }

  private int findInGroup(int group, int[] values, int base, int[] at, int limit, int version) {
    Index index = coarse;
    int anchor = group;
    if (anchor != 0 && states.acquire(anchor, Flags.CROWDED)) {
      index = exact;
      anchor = index.first(values, base, at, limit);
    }
    for (int row = anchor; row != 0; row = index.next(row, limit)) {
      if (row < limit && matches(row, values, base, at)) {
        int died = table.died(row);
        if (died > version) {
          return row;
        }
        if (row != anchor && died != Table.NEVER_LIVED) {
          return 0; // This was the newest row with these terms, so the older ones died earlier.
        }
      }
    }
    return 0;
  }

  /** The same for the tuples of a batch whose row is {@link Neighbourhoods#HUB}. */
  void find(Batch batch, int[] at, int limit, int version) {
    int count = coarse.hashedAnchors(batch, at);
    for (int lane = 0; lane < count; lane++) {
      int i = batch.lanes[lane];
      batch.rows[i] = findInGroup(batch.rows[i], batch.values, i * batch.width, at, limit, version);
    }
  }

  /** Called once the coarse index has linked the row into the group of {@code anchor}. */
  void link(int row, int anchor) {
    if ((table.flags(anchor) & Flags.CROWDED) != 0) {
      exact.reserve(row, 1);
      exact.link(row);
      return;
    }
    int size = 0;
    for (int member = anchor; member != 0; member = coarse.next(member, row)) {
      size++;
    }
    if (size >= table.tuning.crowdRows()) {
      indexCrowd(anchor, size);
    }
  }

  private void indexCrowd(int anchor, int size) {
    int[] members = new int[size];
    int count = 0;
    for (int member = anchor; member != 0; member = coarse.next(member, Index.MOST_ROWS)) {
      members[count++] = member;
      exact.reserve(member, size);
    }
    Arrays.sort(members);
    for (int member : members) {
      exact.link(member);
    }
    states.release(anchor, Flags.CROWDED);
  }

  private boolean matches(int row, int[] values, int base, int[] at) {
    int[] page = rows.page(row);
    int offset = rows.offset(row);
    for (int column = table.arity() - 1; column >= 0; column--) {
      if (page[offset + column] != values[base + at[column]]) {
        return false;
      }
    }
    return true;
  }
}
