package io.dredge.store.table;

/** The bits of a row's flags. Bits 1 to 10 are left to the table's user. */
public final class Flags {
  /** Set on a row when it is appended, for the table's user to clear. */
  public static final int NEW = 1;

  /** The writer's view: the default graph asserts the triple. */
  public static final int IN_DEFAULT = 1 << 11;

  /** The writer's view: some named graph asserts the triple. */
  public static final int IN_NAMED = 1 << 12;

  public static final int ASSERTED = IN_DEFAULT | IN_NAMED;

  /** How far the readers' copy of the two bits above lies to their left. */
  public static final int SHOWN_SHIFT = 2;

  /** The readers' view, which never changes once a snapshot has the row. */
  public static final int SHOWN_IN_DEFAULT = IN_DEFAULT << SHOWN_SHIFT;

  public static final int SHOWN_IN_NAMED = IN_NAMED << SHOWN_SHIFT;
  public static final int SHOWN_ASSERTED = ASSERTED << SHOWN_SHIFT;

  /** The writer's view may differ from the readers'. */
  public static final int PENDING = 1 << 15;

  /** The undo log has the row. */
  static final int SAVED = 1 << 16;

  /** The row anchors a group that {@link KeyIndex} has indexed on all columns. */
  static final int CROWDED = 1 << 17;

  private Flags() {}
}
