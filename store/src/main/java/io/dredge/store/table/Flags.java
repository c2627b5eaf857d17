package io.dredge.store.table;

/**
 * Who owns which bits of a row's flags. A row is appended with none set. Only a bit's owner reads
 * or writes it, and everybody else asks the owner.
 */
public final class Flags {
  /** Bits 0 to 10 are the reasoner's. The lowest come first because joins use them as an index. */
  public static final int OF_REASONER = (1 << 11) - 1;

  /** Five bits from this one on say which graphs assert a triple. */
  public static final int FIRST_OF_GRAPHS = 11;

  /** {@link UndoLog} has the row. */
  static final int SAVED = 1 << 16;

  /** The row anchors a group that {@link KeyIndex} has indexed on all columns. */
  static final int CROWDED = 1 << 17;

  private Flags() {}
}
