package io.dredge.query.operator;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Numbers tuples of ints in the order in which they first come. */
public final class TupleSet {
  private final Execution execution;
  private final int width;
  private final int[] inOrder;
  private int[] tuples = IntArrays.EMPTY_ARRAY;

  /** Open addressing, over the tuples' numbers plus one. */
  private int[] slots = new int[8];

  private int size;

  /** The number that was last given. Rows often come in runs. */
  private int last;

  public TupleSet(Execution execution, int width) {
    this.execution = execution;
    this.width = width;
    inOrder = new int[width];
    Arrays.setAll(inOrder, column -> column);
  }

  public int size() {
    return size;
  }

  public int get(int number, int column) {
    return tuples[number * width + column];
  }

  /** The number of the tuple whose column c is {@code cells[base + at[c]]}, or -1. */
  int find(int[] cells, int base, int[] at) {
    return slots[slot(cells, base, at)] - 1;
  }

  /** As {@link #find}, but a new tuple gets the next number. */
  int number(int[] cells, int base, int[] at) {
    if (size > 0 && holds(last, cells, base, at)) {
      return last;
    }
    int slot = slot(cells, base, at);
    last = slots[slot] == 0 ? size : slots[slot] - 1;
    if (last < size) {
      return last;
    }
    if ((size + 1L) * width > tuples.length) {
      tuples = execution.grown(tuples, (size + 1L) * width);
    }
    for (int column = 0; column < width; column++) {
      tuples[size * width + column] = cells[base + at[column]];
    }
    slots[slot] = ++size;
    if (2 * size > slots.length) {
      rehash();
    }
    return size - 1;
  }

  int find(int[] tuple) {
    return find(tuple, 0, inOrder);
  }

  int number(int[] tuple) {
    return number(tuple, 0, inOrder);
  }

  boolean add(int[] tuple) {
    return add(tuple, 0, inOrder);
  }

  /** Whether the tuple is new. */
  public boolean add(int[] cells, int base, int[] at) {
    int before = size;
    return number(cells, base, at) == before;
  }

  private int slot(int[] cells, int base, int[] at) {
    int hash = 0;
    for (int column : at) {
      hash = mix(hash, cells[base + column]);
    }
    int mask = slots.length - 1;
    int slot = hash & mask;
    while (slots[slot] != 0 && !holds(slots[slot] - 1, cells, base, at)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean holds(int number, int[] cells, int base, int[] at) {
    for (int column = 0; column < at.length; column++) {
      if (tuples[number * at.length + column] != cells[base + at[column]]) {
        return false;
      }
    }
    return true;
  }

  private void rehash() {
    int[] larger =
        execution.grown(IntArrays.EMPTY_ARRAY, (slots.length < 1 << 16 ? 4L : 2L) * slots.length);
    int mask = larger.length - 1;
    for (int number = 0; number < size; number++) {
      int hash = 0;
      for (int column = 0; column < width; column++) {
        hash = mix(hash, get(number, column));
      }
      int slot = hash & mask;
      while (larger[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      larger[slot] = number + 1;
      execution.spend(1);
    }
    slots = larger;
  }

  private static int mix(int hash, int id) {
    return HashCommon.mix(hash + id);
  }
}
