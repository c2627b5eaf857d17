package io.dredge.store.table;

import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.IntConsumer;

/**
 * A few counts for each of some terms. Readers may see a count that is out of date, which is good
 * enough for planning; a key stays for as long as its term.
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
    if (2 * (keys + 1) * stride > cells.length) {
      rebuild(cells.length * 2, Integer.MAX_VALUE);
    }
  }

  /** Drops the keys that come later in the dictionary than so many terms. */
  void retain(int terms) {
    rebuild(cells.length, terms);
    rebuild(Math.max(LEAST_KEYS, 4 * Integer.highestOneBit(keys)) * stride, terms);
  }

  private void rebuild(int length, int terms) {
    int[] table = cells;
    int[] rebuilt = new int[length];
    int kept = 0;
    for (int i = 0; i < table.length; i += stride) {
      if (table[i] != 0 && Ids.index(table[i]) <= terms) {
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
