package io.dredge.reasoner.join;

import static java.util.Objects.requireNonNull;

import io.dredge.store.control.Cancellation;
import io.dredge.store.memory.Rows;
import io.dredge.store.table.Batch;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.table.Walks;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan over the live rows a batch at a time, for callers that want all of its matches and in
 * no particular order. Each step takes a whole batch of partial matches before the next step does,
 * so their cache misses overlap.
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

    /** Those for the tuples of the stage before. */
    final Walks walks = new Walks();
  }

  private final List<Stage> stages = new ArrayList<>(List.of(new Stage()));

  private @Nullable Plan plan;
  private View view = View.EVERYTHING;
  private int[] registers = IntArrays.EMPTY_ARRAY;
  private int[] scratch = IntArrays.EMPTY_ARRAY;

  private IntList given = IntList.of();
  private int taken;
  private int depth = -1;
  private int size = FIRST_SIZE;
  private long examined;
  private int turns;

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
      if (depth == 0 ? taken == given.size() : stage.walks.areOver()) {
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
    stage.walks.start(scan.access(), input, scan.at(), scan.table().limit());
    stage.step = step;
  }

  /** Takes the input's walks further, and keeps the rows that fit. */
  private void walk(Step.Scan scan, Batch input, Stage stage) {
    Table table = scan.table();
    Walks walks = stage.walks;
    int count =
        walks.advance(table, scan.access(), input, table.limit(), TableView.LIVE, grownSize());
    examined += walks.seen();
    Rows storage = table.rows();
    Batch matches = stage.matches;
    matches.reset(input.width(), count);
    for (int k = 0; k < count; k++) {
      int row = walks.row(k);
      if (scan.isIn(view, storage.page(row), storage.offset(row))
          && !scan.binds(
              row,
              matches.values(),
              matches.add(input.values(), walks.tuple(k) * input.width()),
              null)) {
        matches.removeLast();
      }
    }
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
    table.find(matches, probe.at());
    int[] rows = matches.rows();
    for (int i = 0; i < matches.size(); i++) {
      rows[i] = probe.passes(rows[i], view, null) ? 1 : 0;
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
