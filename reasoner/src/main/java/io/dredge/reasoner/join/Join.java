package io.dredge.reasoner.join;

import io.dredge.store.control.Cancellation;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.memory.Rows;
import io.dredge.store.table.Access;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import org.jspecify.annotations.Nullable;

/**
 * A plan that is run one match at a time, for searches that stop at their first success: each
 * {@link #next} leaves one more match of the body in the registers. It can be started again and
 * again.
 */
public final class Join {
  private static final int ROWS_BETWEEN_CHECKS = 1 << 10;

  private final Plan plan;
  private final Step[] steps;
  private final int[] registers;
  private final int[] rows;
  private View view = View.EVERYTHING;
  private @Nullable RowFilter filter;
  private int givenRow;
  private int depth = -1;
  private boolean descending;
  private boolean paused;
  private long examined;

  /** Null for the writer's join, which sees the live rows. */
  private final @Nullable Snapshot snapshot;

  private int untilCheck = ROWS_BETWEEN_CHECKS;

  /** A join over a snapshot, or with null the writer's. */
  public Join(Plan plan, @Nullable Snapshot snapshot) {
    this.plan = plan;
    this.snapshot = snapshot;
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
    depth = plan.bindsGiven(row, registers, 0) ? 0 : -1;
  }

  public boolean next() {
    return next(Long.MAX_VALUE);
  }

  /** Whether it is known that there is no further match. */
  public boolean isOver() {
    return depth < 0;
  }

  /**
   * As {@link #next()}, but it also stops once it has looked at so many rows since the last {@link
   * #takeExamined}. The next call goes on from there.
   */
  public boolean next(long limit) {
    int level = depth;
    boolean entering = descending;
    while (level >= 0 && level < steps.length) {
      if (examined >= limit) {
        depth = level;
        descending = entering;
        return false;
      }
      Step step = steps[level];
      if (step instanceof Step.Scan scan) {
        entering = scan(scan, level, entering, limit);
        if (paused) {
          paused = false;
          depth = level;
          descending = false;
          return false;
        }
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

  private boolean scan(Step.Scan scan, int level, boolean entering, long limit) {
    Access access = scan.access();
    Rows storage = scan.table().rows();
    TableView seen = seen(scan.table());
    int end = seen.limit();
    int row = entering ? access.first(registers, 0, scan.at(), end) : access.next(rows[level], end);
    for (; row != 0; row = access.next(row, end)) {
      count();
      if (row < end
          && scan.sees(storage.page(row), storage.offset(row), seen.version(), view)
          && scan.binds(row, registers, 0, filter)) {
        rows[level] = row;
        return true;
      } else if (examined >= limit) {
        rows[level] = row;
        paused = true;
        return false;
      }
    }
    return false;
  }

  private boolean probe(Step.Probe probe, int level) {
    rows[level] = seen(probe.table()).find(registers, probe.at());
    count();
    return probe.passes(rows[level], view, filter);
  }

  private TableView seen(Table table) {
    return snapshot == null ? table.current() : snapshot.view(table);
  }

  private void count() {
    examined++;
    if (--untilCheck == 0) {
      untilCheck = ROWS_BETWEEN_CHECKS;
      Cancellation.check();
    }
  }
}
