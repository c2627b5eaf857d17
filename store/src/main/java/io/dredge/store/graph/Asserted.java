package io.dredge.store.graph;

import io.dredge.store.table.Flags;
import io.dredge.store.table.Table;

/**
 * The flags that say which graphs assert a triple. The writer has one copy. Readers have another,
 * which never changes once a snapshot has the row.
 */
public final class Asserted {
  static final int IN_DEFAULT = 1 << Flags.FIRST_OF_GRAPHS;
  static final int IN_NAMED = IN_DEFAULT << 1;
  static final int IN_ANY = IN_DEFAULT | IN_NAMED;

  /** How far the readers' copy lies to the left. */
  static final int SHOWN_SHIFT = 2;

  static final int SHOWN_IN_ANY = IN_ANY << SHOWN_SHIFT;

  /** The two copies may differ. */
  static final int PENDING = IN_DEFAULT << 4;

  private Asserted() {}

  /** For the writer: whether some graph asserts the triple now. */
  public static boolean now(Table triples, int row) {
    return triples.has(row, IN_ANY);
  }

  /** Whether some graph asserts the triple in the snapshots that have this row. */
  public static boolean inSnapshot(Table triples, int row) {
    return triples.has(row, SHOWN_IN_ANY);
  }

  /** The same for the default graph alone. */
  public static boolean inDefaultOfSnapshot(Table triples, int row) {
    return triples.has(row, IN_DEFAULT << SHOWN_SHIFT);
  }

  /** Stands for the default graph, for all named ones, for both or for none. */
  public static int graphs(boolean inDefault, boolean inNamed) {
    return ((inDefault ? IN_DEFAULT : 0) | (inNamed ? IN_NAMED : 0)) << SHOWN_SHIFT;
  }

  /** Whether one of some {@link #graphs} asserts the triple in the snapshots that have this row. */
  public static boolean inSnapshot(Table triples, int row, int graphs) {
    return triples.has(row, graphs);
  }
}
