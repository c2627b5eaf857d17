package io.dredge.store.table;

import io.dredge.store.memory.Rows;

/**
 * The flags and two counters of each row, packed into one of its columns.
 *
 * <p>Nearly all counts are small, so each gets seven bits. A larger one lives in a sparse side
 * table that only the writer reads. That makes a triple's row a fifth smaller.
 */
final class RowStates {
  private static final int FLAG_BITS = 18;
  private static final int FLAGS = (1 << FLAG_BITS) - 1;
  private static final int COUNTER_BITS = 7;
  private static final int SPILLED = (1 << COUNTER_BITS) - 1;

  private final Rows rows;
  private final int column;
  private final Rows spilled = new Rows(2, 6);

  RowStates(Rows rows, int column) {
    this.rows = rows;
    this.column = column;
  }

  int flags(int row) {
    return rows.get(row, column) & FLAGS;
  }

  void change(int row, int set, int clear) {
    int[] page = rows.page(row);
    int cell = rows.offset(row) + column;
    page[cell] = (page[cell] & ~(clear & FLAGS)) | set;
  }

  /** Sets a flag that tells readers of the writes before it. */
  void release(int row, int flag) {
    rows.release(row, column, rows.get(row, column) | flag);
  }

  boolean acquire(int row, int flag) {
    return (rows.acquire(row, column) & flag) != 0;
  }

  int counter(int row, int which) {
    int count = rows.get(row, column) >>> shift(which) & SPILLED;
    return count == SPILLED ? spilled.get(row, which) : count;
  }

  /** Adds 1 or -1. Changes nothing and returns false if the count would wrap. */
  boolean addToCounter(int row, int which, int amount) {
    int[] page = rows.page(row);
    int cell = rows.offset(row) + column;
    int count = page[cell] >>> shift(which) & SPILLED;
    if (count < SPILLED - 1 && count + amount >= 0) {
      page[cell] += amount << shift(which);
      return true;
    }
    count = counter(row, which);
    if (count == (amount > 0 ? -1 : 0)) {
      return false;
    }
    setCounter(row, which, count + amount);
    return true;
  }

  void setCounter(int row, int which, int count) {
    boolean fits = count >= 0 && count < SPILLED;
    if (!fits) {
      spilled.ensure(row);
      spilled.set(row, which, count);
    }
    int[] page = rows.page(row);
    int cell = rows.offset(row) + column;
    page[cell] =
        (page[cell] & ~(SPILLED << shift(which))) | (fits ? count : SPILLED) << shift(which);
  }

  /** Frees the large counters of rows that nobody will read again. */
  void discard(int from, int to) {
    spilled.free(from, to);
  }

  private static int shift(int which) {
    return FLAG_BITS + which * COUNTER_BITS;
  }
}
