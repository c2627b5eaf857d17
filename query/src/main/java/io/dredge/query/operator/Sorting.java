package io.dredge.query.operator;

import io.dredge.reasoner.expression.SortKey;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code ORDER BY} on what an operator makes of one row. If only the first k rows are wanted, it
 * keeps about twice that many, and drops at sight those that come after the kth.
 */
public final class Sorting implements Operator {
  private static final int BYTES_OF_A_KEY = 96;
  private static final int LEAST_SLACK = 64;

  /** One of the expressions to sort by. */
  public record Criterion(Argument argument, boolean descending) {}

  private final Execution execution;
  private final Operator source;
  private final Criterion[] criteria;
  private final long wanted;
  private final int @Nullable [] distinct;
  private final Block output;
  private final int width;
  private int[] cells = IntArrays.EMPTY_ARRAY;

  /** Each row's keys. Those after the first are made when a tie calls for them. */
  private @Nullable SortKey[] keys = new SortKey[0];

  private final Block view;
  private int size;

  /** The last of the best k rows when they were last sorted, or -1. */
  private int bar;

  private int @Nullable [] order;
  private int given;

  /**
   * Takes how many rows will be read at most.
   *
   * @param distinct if the reader skips rows that repeat these registers, or else null
   */
  public Sorting(
      Execution execution,
      Operator source,
      List<Criterion> criteria,
      long wanted,
      int @Nullable [] distinct) {
    this.execution = execution;
    this.source = source;
    this.criteria = criteria.toArray(new Criterion[0]);
    this.wanted = Math.min(wanted, Integer.MAX_VALUE);
    this.distinct = distinct;
    output = new Block(execution);
    view = new Block(execution);
    width = output.width;
  }

  @Override
  public void open(Block input) {
    source.open(input);
    size = 0;
    bar = -1;
    order = null;
    given = 0;
  }

  @Override
  public @Nullable Block next() {
    if (order == null) {
      gather();
      order = sorted();
    }
    output.clear();
    while (given < order.length && !output.isFull()) {
      output.add(cells, order[given++] * width);
    }
    return output.filled();
  }

  private void gather() {
    for (Block rows = source.next(); rows != null; rows = source.next()) {
      long most = size + (long) rows.size;
      if (most * width > cells.length) {
        cells = execution.grown(cells, most * width);
      }
      if (most * criteria.length > keys.length) {
        keys = execution.grown(keys, most * criteria.length, BYTES_OF_A_KEY);
      }
      criteria[0].argument().fetch(rows);
      for (int i = 0; i < rows.size; i++) {
        System.arraycopy(rows.cells, i * width, cells, size * width, width);
        Arrays.fill(keys, size * criteria.length, (size + 1) * criteria.length, null);
        key(size, 0);
        if (bar < 0 || compare(size, bar) < 0) {
          size++;
        }
      }
      if (size > 2 * wanted + LEAST_SLACK) {
        prune();
      }
    }
  }

  private void prune() {
    int[] best = sorted();
    int[] bestCells = new int[cells.length];
    @Nullable SortKey[] bestKeys = new SortKey[keys.length];
    TupleSet seen = new TupleSet(execution, distinct == null ? 0 : distinct.length);
    size = 0;
    for (int i = 0; i < best.length && size < wanted; i++) {
      if (distinct == null || seen.add(cells, best[i] * width, distinct)) {
        System.arraycopy(cells, best[i] * width, bestCells, size * width, width);
        System.arraycopy(
            keys, best[i] * criteria.length, bestKeys, size * criteria.length, criteria.length);
        size++;
      }
    }
    cells = bestCells;
    keys = bestKeys;
    bar = size == wanted ? size - 1 : -1;
  }

  private int[] sorted() {
    int[] rows = execution.grown(IntArrays.EMPTY_ARRAY, size);
    Arrays.setAll(rows, row -> row);
    IntArrays.mergeSort(rows, this::compare);
    return rows;
  }

  private int compare(int one, int other) {
    execution.spend(1);
    for (int k = 0; k < criteria.length; k++) {
      int register = criteria[k].argument().register();
      if (register < 0 || cells[one * width + register] != cells[other * width + register]) {
        int sign = key(one, k).compareTo(key(other, k));
        if (sign != 0) {
          return criteria[k].descending() ? -sign : sign;
        }
      }
    }
    return 0;
  }

  private SortKey key(int row, int criterion) {
    SortKey key = keys[row * criteria.length + criterion];
    if (key == null) {
      view.cells = cells;
      key = SortKey.of(criteria[criterion].argument().value(view.row(row)));
      keys[row * criteria.length + criterion] = key;
    }
    return key;
  }
}
