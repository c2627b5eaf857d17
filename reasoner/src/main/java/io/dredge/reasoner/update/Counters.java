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

  public static boolean hasNonrecursive(Table table, int row) {
    return table.counter(row, NONRECURSIVE_COLUMN) != 0;
  }

  public static boolean hasRecursive(Table table, int row) {
    return table.counter(row, RECURSIVE_COLUMN) != 0;
  }

  /**
   * Adds 1 or -1 to a counter if it is kept. Changes nothing and returns false if it would wrap.
   */
  boolean add(Table table, int row, boolean recursive, int amount) {
    boolean kept = this == BOTH || (this == NONRECURSIVE && !recursive);
    return !kept
        || table.addToCounter(row, recursive ? RECURSIVE_COLUMN : NONRECURSIVE_COLUMN, amount);
  }
}
