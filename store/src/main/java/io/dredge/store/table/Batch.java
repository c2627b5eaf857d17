package io.dredge.store.table;

import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Tuples of ids that are looked up together.
 *
 * <p>One lookup is a few cache misses, each waiting for the last. A batch goes through each stage
 * of the lookup in a short loop, where the processor overlaps the misses of different tuples.
 */
public final class Batch {
  /** Enough to overlap, and few enough for the rows to stay in the first cache. */
  public static final int USUAL_SIZE = 128;

  int[] values = IntArrays.EMPTY_ARRAY;
  int[] rows = IntArrays.EMPTY_ARRAY;
  int[] lanes = IntArrays.EMPTY_ARRAY;
  int width;
  int size;
  private int[] scratch = IntArrays.EMPTY_ARRAY;

  /** Empties it, and makes room for {@code most} tuples of this width. */
  public void reset(int tupleWidth, int most) {
    width = tupleWidth;
    size = 0;
    if (lanes.length < most) {
      rows = new int[most + most / 2];
      lanes = new int[rows.length];
    }
    if (values.length < most * width) {
      values = new int[lanes.length * width];
    }
  }

  /** The tuples, one after another. */
  public int[] values() {
    return values;
  }

  /** What the last lookup found for each tuple. */
  public int[] rows() {
    return rows;
  }

  /** Room for a list of tuple numbers, which a lookup overwrites. */
  public int[] lanes() {
    return lanes;
  }

  int[] scratch(int length) {
    if (scratch.length < length) {
      scratch = new int[2 * length];
    }
    return scratch;
  }

  public int width() {
    return width;
  }

  public int size() {
    return size;
  }

  /** Adds a copy of a tuple, and returns where it starts in {@link #values}. */
  public int add(int[] from, int base) {
    System.arraycopy(from, base, values, size * width, width);
    return size++ * width;
  }

  /** Takes back the last tuple. */
  public void removeLast() {
    size--;
  }

  /** Keeps the tuples whose row is not 0, in order. */
  public void retainFound() {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (rows[i] != 0) {
        if (kept != i) {
          System.arraycopy(values, i * width, values, kept * width, width);
        }
        kept++;
      }
    }
    size = kept;
  }
}
