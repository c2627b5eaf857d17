package io.dredge.reasoner.join;

import io.dredge.store.table.Access;
import io.dredge.store.table.Table;
import io.dredge.store.term.Ids;
import org.jspecify.annotations.Nullable;

/** One level of a nested-loop join. */
sealed interface Step {
  /** Walks an index, and unifies the columns that it does not fix. */
  record Scan(Table table, Access access, int[] at, Columns columns, boolean early)
      implements Step {}

  /** Looks up an atom whose columns are all bound. */
  record Probe(Table table, int[] at, boolean negated, boolean early) implements Step {
    /** Takes the row that was found, or 0. */
    boolean passes(int row, View view, @Nullable RowFilter filter) {
      if (negated) {
        return row == 0
            || !View.accepts(early ? view.earlyNegated() : view.lateNegated(), table.flags(row));
      }
      return row != 0
          && View.accepts(early ? view.early() : view.late(), table.flags(row))
          && (filter == null || filter.accepts(table, row));
    }
  }

  /** Evaluates a built-in, and either {@code binds} its output or compares with it. */
  record Evaluate(Builtin builtin, boolean binds) implements Step {
    boolean passes(int[] registers) {
      int result = builtin.function().applyAsInt(registers);
      if (binds) {
        registers[builtin.output()] = result;
      }
      return result != Ids.NONE
          && (builtin.output() == Builtin.TEST || registers[builtin.output()] == result);
    }
  }
}
