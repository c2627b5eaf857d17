package io.dredge.reasoner.join;

import io.dredge.store.memory.Rows;
import io.dredge.store.table.Access;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.term.Ids;
import org.jspecify.annotations.Nullable;

/**
 * A running plan: each {@link #next} leaves one more match of the body in the registers. It
 * allocates nothing as it runs, and can be started again and again.
 */
public final class Join {
  private static final int LIVE = Integer.MAX_VALUE - 1;

  private final Plan plan;
  private final Step[] steps;
  private final int[] registers;
  private final int[] rows;
  private final int limit;
  private final int version;
  private View view = View.EVERYTHING;
  private @Nullable RowFilter filter;
  private int givenRow;
  private int depth = -1;
  private boolean descending;
  private long examined;

  /** A join for the writer, over the live rows. */
  public Join(Plan plan) {
    this(plan, Integer.MAX_VALUE, LIVE);
  }

  /** A join for a reader. All atoms are over the view's table. */
  public Join(Plan plan, TableView view) {
    this(plan, view.limit(), view.version());
  }

  private Join(Plan plan, int limit, int version) {
    this.plan = plan;
    this.steps = plan.steps;
    this.registers = plan.body.registers().clone();
    this.rows = new int[steps.length];
    this.limit = limit;
    this.version = version;
  }

  public Plan plan() {
    return plan;
  }

  public int[] registers() {
    return registers;
  }

  /** The row that the positive atom at this position matches. */
  public int row(int position) {
    return plan.stepOfAtom[position] < 0 ? givenRow : rows[plan.stepOfAtom[position]];
  }

  /** The rows looked at since the last call of this method. */
  public long takeExamined() {
    long count = examined;
    examined = 0;
    return count;
  }

  /** Starts over. The {@code row} is for the plan's given atom, if it has one. */
  public void start(int row, View seen, @Nullable RowFilter rowFilter) {
    view = seen;
    filter = rowFilter;
    givenRow = row;
    descending = true;
    Pattern given = plan.given;
    Rows storage = given == null ? null : given.table().rows();
    depth =
        given == null
                || storage == null
                || unify(
                    storage.page(row),
                    storage.offset(row),
                    given.at(),
                    plan.givenBinds,
                    plan.givenChecks)
            ? 0
            : -1;
  }

  public boolean next() {
    int level = depth;
    boolean entering = descending;
    while (level >= 0 && level < steps.length) {
      Step step = steps[level];
      if (step instanceof Step.Scan scan) {
        entering = scan(scan, level, entering);
      } else if (step instanceof Step.Probe probe) {
        entering = entering && probe(probe, level);
      } else {
        entering = entering && evaluate((Step.Evaluate) step);
      }
      level += entering ? 1 : -1;
    }
    depth = level < 0 ? -1 : level - 1;
    descending = false;
    return level >= 0;
  }

  private boolean scan(Step.Scan scan, int level, boolean entering) {
    Table table = scan.table();
    Access access = scan.access();
    Rows storage = table.rows();
    int end = Math.min(limit, table.limit());
    int state = scan.at().length;
    int seen = scan.early() ? view.early() : view.late();
    int row = entering ? access.first(registers, scan.at(), end) : access.next(rows[level], end);
    for (; row != 0; row = access.next(row, end)) {
      examined++;
      int[] page = storage.page(row);
      int offset = storage.offset(row);
      if (row < end
          && page[offset + state] > version
          && View.accepts(seen, page[offset + state + 1])
          && unify(page, offset, scan.at(), scan.binds(), scan.checks())
          && (filter == null || filter.accepts(table, row))) {
        rows[level] = row;
        return true;
      }
    }
    return false;
  }

  private boolean probe(Step.Probe probe, int level) {
    Table table = probe.table();
    int row = table.find(registers, probe.at(), limit, version);
    examined++;
    if (probe.negated()) {
      return row == 0
          || !View.accepts(
              probe.early() ? view.earlyNegated() : view.lateNegated(), table.flags(row));
    }
    rows[level] = row;
    return row != 0
        && View.accepts(probe.early() ? view.early() : view.late(), table.flags(row))
        && (filter == null || filter.accepts(table, row));
  }

  private boolean evaluate(Step.Evaluate step) {
    Builtin builtin = step.builtin();
    int result = builtin.function().applyAsInt(registers);
    if (step.binds()) {
      registers[builtin.output()] = result;
    }
    return result != Ids.NONE
        && (builtin.output() == Builtin.TEST || registers[builtin.output()] == result);
  }

  private boolean unify(int[] page, int offset, int[] at, int[] binds, int[] checks) {
    for (int column : binds) {
      registers[at[column]] = page[offset + column];
    }
    for (int column : checks) {
      if (registers[at[column]] != page[offset + column]) {
        return false;
      }
    }
    return true;
  }
}
