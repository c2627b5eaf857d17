package io.dredge.store.table;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.IntConsumer;

/**
 * A few counts for each of some terms. Readers may see a count that is out of date, which is good
 * enough for planning; a key is never removed.
 */
public final class Tally {
  /** The cells of a key are a power of two, so that finding them needs no division. */
  private final int stride;

  private volatile int[] cells;
  private int keys;

  Tally(int counts) {
    stride = 2 * Integer.highestOneBit(counts);
    cells = new int[8 * stride];
  }

  /** The number of terms that were ever counted. */
  public int keys() {
    return keys;
  }

  /** The live rows with this term. */
  public int rows(int id) {
    return get(id, 0);
  }

  /** Every term that was ever counted. */
  public void forEachKey(IntConsumer action) {
    int[] table = cells;
    for (int i = 0; i < table.length; i += stride) {
      if (table[i] != 0) {
        action.accept(table[i]);
      }
    }
  }

  int get(int id, int count) {
    int[] table = cells;
    return table[position(table, id) + 1 + count];
  }

  /** Makes room for one more key. */
  void reserve() {
    int[] table = cells;
    if (2 * (keys + 1) * stride > table.length) {
      int[] grown = new int[table.length * 2];
      for (int i = 0; i < table.length; i += stride) {
        if (table[i] != 0) {
          System.arraycopy(table, i, grown, position(grown, table[i]), stride);
        }
      }
      cells = grown;
    }
  }

  void add(int id, int count, int amount) {
    int[] table = cells;
    int i = position(table, id);
    if (table[i] == 0) {
      table[i] = id;
      keys++;
    }
    table[i + 1 + count] += amount;
  }

  private int position(int[] table, int id) {
    int mask = table.length - stride;
    int i = HashCommon.mix(id) & mask;
    while (table[i] != id && table[i] != 0) {
      i = (i + stride) & mask;
    }
    return i;
  }
}
