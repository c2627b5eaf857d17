package io.dredge.store.table;

import io.dredge.store.memory.Rows;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * The walks along an index for a batch of patterns. They take their steps in turn, so that their
 * cache misses overlap. The batch is theirs until they are over.
 */
public final class Walks {
  /** Pairs of a tuple's number and a row that its walk has met. */
  private int[] met = IntArrays.EMPTY_ARRAY;

  /** How many tuples still have rows to walk. The batch's lanes list them. */
  private int walking;

  private int seen;

  /** Starts a walk for each tuple. */
  public void start(Access access, Batch patterns, int[] at, int limit) {
    access.first(patterns, at, limit);
    int count = 0;
    for (int i = 0; i < patterns.size; i++) {
      patterns.lanes[count] = i;
      count += patterns.rows[i] == 0 ? 0 : 1;
    }
    walking = count;
  }

  public boolean areOver() {
    return walking == 0;
  }

  public void stop() {
    walking = 0;
  }

  /**
   * Goes on until about {@code most} rows have been seen, and counts those among them that are
   * below the limit and alive at the version.
   */
  public int advance(Table table, Access access, Batch patterns, int limit, int version, int most) {
    if (met.length < 2 * (most + walking)) {
      met = new int[2 * (most + walking)];
    }
    Rows storage = table.rows;
    int died = table.arity();
    int[] rows = patterns.rows;
    int[] lanes = patterns.lanes;
    int[] pairs = met;
    int count = 0;
    int steps = 0;
    int left = walking;
    for (int lane = 0, going = 0; left > 0 && (lane > 0 || steps < most); steps++) {
      int i = lanes[lane];
      int row = rows[i];
      int[] page = storage.page(row);
      rows[i] = access.next(row, limit);
      if (row < limit && page[storage.offset(row) + died] > version) {
        pairs[count++] = i;
        pairs[count++] = row;
      }
      lanes[going] = i;
      going += rows[i] == 0 ? 0 : 1;
      if (++lane == left) {
        left = going;
        lane = 0;
        going = 0;
      }
    }
    seen = steps;
    walking = left;
    return count / 2;
  }

  /** How many rows the last advance has looked at. */
  public int seen() {
    return seen;
  }

  /** Whose walk met the last advance's row of this number. */
  public int tuple(int number) {
    return met[2 * number];
  }

  public int row(int number) {
    return met[2 * number + 1];
  }
}
