package io.dredge.store.table;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * A few counts for each of some terms. Readers may see a count that is out of date, which is good
 * enough for planning; a key stays for as long as a row, dead or alive, has it.
 */
public final class Tally {
  private static final int LEAST_KEYS = 8;

  /** The cells of a key are a power of two, so that finding them needs no division. */
  private final int stride;

  private volatile int[] cells;
  private int keys;

  Tally(int counts) {
    stride = 2 * Integer.highestOneBit(counts);
    cells = new int[LEAST_KEYS * stride];
  }

  /** The number of keys, those with no live row included. */
  public int keys() {
    return keys;
  }

  /** The live rows with this term. */
  public int rows(int id) {
    return get(id, 0);
  }

  /** Every key, those with no live row included. */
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
    if (2 * (keys + 1) * stride > cells.length) {
      rebuild(cells.length * 2, id -> true);
    }
  }

  /** Drops the keys that are not used any more. */
  void retain(IntPredicate used) {
    rebuild(cells.length, used);
    rebuild(Math.max(LEAST_KEYS, 4 * Integer.highestOneBit(keys)) * stride, id -> true);
  }

  private void rebuild(int length, IntPredicate used) {
    int[] table = cells;
    int[] rebuilt = new int[length];
    int kept = 0;
    for (int i = 0; i < table.length; i += stride) {
      if (table[i] != 0 && used.test(table[i])) {
        System.arraycopy(table, i, rebuilt, position(rebuilt, table[i]), stride);
        kept++;
      }
    }
    keys = kept;
    cells = rebuilt;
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
