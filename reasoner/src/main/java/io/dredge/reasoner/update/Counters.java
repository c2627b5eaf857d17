package io.dredge.reasoner.update;

import io.dredge.store.table.Table;

/** Which derivation counters an algorithm keeps. The others stay zero. */
public enum Counters {
  NONE,
  NONRECURSIVE,
  BOTH;

  static final int NONRECURSIVE_COLUMN = 0;
  static final int RECURSIVE_COLUMN = 1;

  /** Derivations by nonrecursive rules, being explicit counting as one. */
  public static long nonrecursive(Table table, int row) {
    return Integer.toUnsignedLong(table.counter(row, NONRECURSIVE_COLUMN));
  }

  public static long recursive(Table table, int row) {
    return Integer.toUnsignedLong(table.counter(row, RECURSIVE_COLUMN));
  }

  /**
   * Adds 1 or -1 to a counter if it is kept. Changes nothing and returns false if it would wrap.
   */
  boolean add(Table table, int row, boolean recursive, int amount) {
    if (this == BOTH || (this == NONRECURSIVE && !recursive)) {
      int column = recursive ? RECURSIVE_COLUMN : NONRECURSIVE_COLUMN;
      int count = table.counter(row, column);
      if (count == (amount > 0 ? -1 : 0)) {
        return false;
      }
      table.setCounter(row, column, count + amount);
    }
    return true;
  }
}
