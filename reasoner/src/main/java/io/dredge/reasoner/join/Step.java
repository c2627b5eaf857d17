package io.dredge.reasoner.join;

import io.dredge.store.table.Access;
import io.dredge.store.table.Table;

/** One level of a nested-loop join. */
sealed interface Step {
  /**
   * Walks an index, then copies the {@code binds} columns to registers and compares the {@code
   * checks} columns with theirs.
   */
  record Scan(Table table, Access access, int[] at, int[] binds, int[] checks, boolean early)
      implements Step {}

  /** Looks up an atom whose columns are all bound. */
  record Probe(Table table, int[] at, boolean negated, boolean early) implements Step {}

  /** Evaluates a built-in, and either {@code binds} its output or compares with it. */
  record Evaluate(Builtin builtin, boolean binds) implements Step {}
}
