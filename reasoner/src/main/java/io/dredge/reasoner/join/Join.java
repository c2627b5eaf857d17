package io.dredge.reasoner.join;

import io.dredge.store.memory.Rows;
import io.dredge.store.table.Access;
import io.dredge.store.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A plan that the writer runs one match at a time, over the live rows: each {@link #next} leaves
 * one more match of the body in the registers. It allocates nothing as it runs, and can be started
 * again and again.
 */
public final class Join {
  static final int LIVE = Integer.MAX_VALUE - 1;

  private final Plan plan;
  private final Step[] steps;
  private final int[] registers;
  private final int[] rows;
  private View view = View.EVERYTHING;
  private @Nullable RowFilter filter;
  private int givenRow;
  private int depth = -1;
  private boolean descending;
  private long examined;

  public Join(Plan plan) {
    this.plan = plan;
    this.steps = plan.steps;
    this.registers = plan.body.registers().clone();
    this.rows = new int[steps.length];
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
                || plan.givenColumns.unify(storage.page(row), storage.offset(row), registers, 0)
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
        entering = entering && ((Step.Evaluate) step).passes(registers);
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
    int end = table.limit();
    int state = scan.at().length;
    int seen = scan.early() ? view.early() : view.late();
    int row = entering ? access.first(registers, 0, scan.at(), end) : access.next(rows[level], end);
    for (; row != 0; row = access.next(row, end)) {
      examined++;
      int[] page = storage.page(row);
      int offset = storage.offset(row);
      if (page[offset + state] > LIVE
          && View.accepts(seen, page[offset + state + 1])
          && scan.columns().unify(page, offset, registers, 0)
          && (filter == null || filter.accepts(table, row))) {
        rows[level] = row;
        return true;
      }
    }
    return false;
  }

  private boolean probe(Step.Probe probe, int level) {
    rows[level] = probe.table().find(registers, probe.at());
    examined++;
    return probe.passes(rows[level], view, filter);
  }
}
