package io.dredge.reasoner.join;

import static java.util.Objects.requireNonNull;

import io.dredge.store.control.Cancellation;
import io.dredge.store.memory.Rows;
import io.dredge.store.table.Access;
import io.dredge.store.table.Batch;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan a batch at a time, for callers that want all of its matches and in no particular
 * order. Each step takes a whole batch of partial matches before the next step does, so their cache
 * misses overlap.
 *
 * <p>It can be started again and again, with any plan. Batches start small, so that a caller who
 * stops early has not paid for much more.
 */
public final class BatchJoin {
  private static final int FIRST_SIZE = 8;
  private static final int TURNS_BETWEEN_CHECKS = 16;

  /** Very long bodies get smaller batches. */
  private static final int MOST_CELLS = 1 << 12;

  /** The matches of the steps up to a scan, and of the tests that follow it. */
  private static final class Stage {
    final Batch matches = new Batch();

    /** The scan's position in the plan, or -1 for the first stage. */
    int step = -1;

    /** How many tuples of the stage before still have rows to walk. Its lanes list them. */
    int walking;
  }

  private final List<Stage> stages = new ArrayList<>(List.of(new Stage()));
  private final int limit;
  private final int version;
  private final @Nullable RowFilter filter;
  private @Nullable Plan plan;
  private View view = View.EVERYTHING;
  private int[] registers = IntArrays.EMPTY_ARRAY;
  private int[] scratch = IntArrays.EMPTY_ARRAY;

  /** Pairs of a tuple's number and a row that its walk has met. */
  private int[] visible = IntArrays.EMPTY_ARRAY;

  private IntList given = IntList.of();
  private int taken;
  private int depth = -1;
  private int size = FIRST_SIZE;
  private long examined;
  private int turns;

  /** A join for the writer, over the live rows. */
  public BatchJoin() {
    this.limit = Integer.MAX_VALUE;
    this.version = TableView.LIVE;
    this.filter = null;
  }

  /** A join for a reader. All atoms are over the view's table. */
  public BatchJoin(TableView view, RowFilter filter) {
    this.limit = view.limit();
    this.version = view.version();
    this.filter = filter;
  }

  /** Starts a plan that has a given atom, from each of these rows. */
  public void start(Plan from, View seen, IntList rows) {
    plan = from;
    view = seen;
    registers = from.body.registers();
    given = rows;
    taken = 0;
    depth = 0;
  }

  /**
   * Starts a plan that has no given atom. The registers hold the body's constants and what is
   * preset.
   */
  public void start(Plan from, View seen, int[] preset) {
    start(from, seen, IntList.of(0));
    registers = preset;
  }

  /** Forgets the last run, which may have failed halfway, and keeps only the buffers. */
  public void clear() {
    plan = null;
    given = IntList.of();
    examined = 0;
    depth = -1;
  }

  /** The rows looked at since the last call of this method. */
  public long takeExamined() {
    long count = examined;
    examined = 0;
    return count;
  }

  /**
   * More matches, each a tuple of registers, or null at the end. They are valid until the next
   * call.
   */
  public @Nullable Batch next() {
    Step[] steps = requireNonNull(plan).steps;
    while (depth >= 0) {
      if (++turns % TURNS_BETWEEN_CHECKS == 0) {
        Cancellation.check();
      }
      Stage stage = stages.get(depth);
      Batch matches = stage.matches;
      if (depth == 0 ? taken == given.size() : stage.walking == 0) {
        depth--;
        continue;
      }
      if (depth == 0) {
        takeGiven(matches);
      } else {
        walk((Step.Scan) steps[stage.step], stages.get(depth - 1).matches, stage);
      }
      int step = test(steps, stage.step + 1, matches);
      if (matches.size() > 0) {
        if (step == steps.length) {
          return matches;
        }
        open((Step.Scan) steps[step], step, matches);
      }
    }
    return null;
  }

  /** The size of a batch that could be larger. */
  private int grownSize() {
    size = Math.min(2 * size, Batch.USUAL_SIZE);
    return registers.length * size <= MOST_CELLS ? size : 1 + MOST_CELLS / registers.length;
  }

  private void takeGiven(Batch matches) {
    Plan running = requireNonNull(plan);
    int count = given.size() - taken == 1 ? 1 : Math.min(given.size() - taken, grownSize());
    matches.reset(registers.length, count);
    Pattern atom = running.given;
    if (atom == null) {
      matches.add(registers, 0);
    } else {
      Rows storage = atom.table().rows();
      int[] rows = matches.rows();
      given.getElements(taken, rows, 0, count);
      storage.fetch(rows, 0, count, 0, Math.max(0, atom.at().length - 1));
      for (int i = 0; i < count; i++) {
        int base = matches.add(registers, 0);
        if (!running.bindsGiven(rows[i], matches.values(), base)) {
          matches.removeLast();
        }
      }
    }
    taken += count;
  }

  private void open(Step.Scan scan, int step, Batch input) {
    if (++depth == stages.size()) {
      stages.add(new Stage());
    }
    Stage stage = stages.get(depth);
    scan.access().first(input, scan.at(), Math.min(limit, scan.table().limit()));
    int walking = 0;
    for (int i = 0; i < input.size(); i++) {
      input.lanes()[walking] = i;
      walking += input.rows()[i] == 0 ? 0 : 1;
    }

    stage.step = step;
    stage.walking = walking;
  }

  /** Takes the input's walks further, and keeps the rows that fit. */
  private void walk(Step.Scan scan, Batch input, Stage stage) {
    int count = advance(scan, input, stage, grownSize());
    Batch matches = stage.matches;
    matches.reset(input.width(), count / 2);
    for (int k = 0; k < count; k += 2) {
      int row = visible[k + 1];
      int base = matches.add(input.values(), visible[k] * input.width());
      if (!scan.binds(row, matches.values(), base, filter)) {
        matches.removeLast();
      }
    }
  }

  /**
   * Lets the walks take a step in turn until about {@code most} rows have been seen. Returns how
   * much of {@link #visible} that has filled.
   */
  private int advance(Step.Scan scan, Batch input, Stage stage, int most) {
    if (visible.length < 2 * (most + stage.walking)) {
      visible = new int[2 * (most + stage.walking)];
    }
    Rows storage = scan.table().rows();
    Access access = scan.access();
    int end = Math.min(limit, scan.table().limit());

    int[] rows = input.rows();
    int[] lanes = input.lanes();
    int[] pairs = visible;
    int count = 0;
    int seen = 0;
    int walking = stage.walking;
    for (int lane = 0, going = 0; walking > 0 && (lane > 0 || seen < most); seen++) {
      int i = lanes[lane];
      int row = rows[i];
      int[] page = storage.page(row);
      rows[i] = access.next(row, end);
      if (row < end && scan.sees(page, storage.offset(row), version, view)) {
        pairs[count++] = i;
        pairs[count++] = row;
      }
      lanes[going] = i;
      going += rows[i] == 0 ? 0 : 1;
      if (++lane == walking) {
        walking = going;
        lane = 0;
        going = 0;
      }
    }
    examined += seen;
    stage.walking = walking;
    return count;
  }

  /** Runs the steps from {@code first} up to the next scan, and returns that one's position. */
  private int test(Step[] steps, int first, Batch matches) {
    int step = first;
    for (;
        step < steps.length && matches.size() > 0 && !(steps[step] instanceof Step.Scan);
        step++) {
      if (steps[step] instanceof Step.Probe probe) {
        probe(probe, matches);
      } else {
        evaluate((Step.Evaluate) steps[step], matches);
      }
      matches.retainFound();
    }
    return step;
  }

  private void probe(Step.Probe probe, Batch matches) {
    Table table = probe.table();
    table.find(matches, probe.at(), limit, version);
    int[] rows = matches.rows();
    for (int i = 0; i < matches.size(); i++) {
      rows[i] = probe.passes(rows[i], view, filter) ? 1 : 0;
    }
    examined += matches.size();
  }

  private void evaluate(Step.Evaluate step, Batch matches) {
    int width = matches.width();
    if (scratch.length < width) {
      scratch = new int[width];
    }
    for (int i = 0; i < matches.size(); i++) {
      System.arraycopy(matches.values(), i * width, scratch, 0, width);
      matches.rows()[i] = step.passes(scratch) ? 1 : 0;
      if (step.binds()) {
        matches.values()[i * width + step.builtin().output()] = scratch[step.builtin().output()];
      }
    }
  }
}
