package io.dredge.reasoner.join;

import io.dredge.store.memory.Rows;
import io.dredge.store.table.Access;
import io.dredge.store.table.Table;
import io.dredge.store.term.Ids;
import org.jspecify.annotations.Nullable;

/**
 * One level of a nested-loop join. The steps define what matches. {@link Join} and {@link
 * BatchJoin} differ only in the order in which they take them.
 */
sealed interface Step {
  /** Walks an index, and unifies the columns that it does not fix. */
  record Scan(Table table, Access access, int[] at, Columns columns, boolean early)
      implements Step {
    /** Whether the row at {@code offset} of its page is alive at the version, and in the view. */
    boolean sees(int[] page, int offset, int version, View view) {
      return page[offset + at.length] > version && isIn(view, page, offset);
    }

    boolean isIn(View view, int[] page, int offset) {
      return View.accepts(early ? view.early() : view.late(), page[offset + at.length + 1]);
    }

    /** Unifies a row that it sees with the registers from {@code base} on. */
    boolean binds(int row, int[] registers, int base, @Nullable RowFilter filter) {
      Rows storage = table.rows();
      return columns.unify(storage.page(row), storage.offset(row), registers, base)
          && (filter == null || filter.accepts(table, row));
    }
  }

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
