package io.dredge.query.operator;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code GROUP BY} on what an operator makes of one row. With no keys there is always one group.
 */
public final class Aggregator implements Operator {
  private final Execution execution;
  private final Operator source;
  private final int[] keys;
  private final List<Fold> folds;
  private final Block start;
  private final Block output;
  private final List<Accumulator> accumulators = new ArrayList<>();
  private @Nullable TupleSet groups;
  private int given;

  public Aggregator(Execution execution, Operator source, int[] keys, List<Fold> folds) {
    this.execution = execution;
    this.source = source;
    this.keys = keys;
    this.folds = folds;
    start = new Block(execution);
    output = new Block(execution);
  }

  @Override
  public void open(Block input) {
    start.copy(input);
    source.open(input);
    groups = null;
    given = 0;
  }

  @Override
  public @Nullable Block next() {
    if (groups == null) {
      groups = gather();
    }
    output.clear();
    for (; given < groups.size() && !output.isFull(); given++) {
      execution.spend(1);
      output.add(start.cells, 0);
      for (int k = 0; k < keys.length; k++) {
        output.set(keys[k], groups.get(given, k));
      }
      boolean agrees = true;
      for (int k = 0; k < folds.size(); k++) {
        agrees &= output.unify(folds.get(k).result(), accumulators.get(k).result(given));
      }
      if (!agrees) {
        output.removeLast();
      }
    }
    return output.filled();
  }

  private TupleSet gather() {
    TupleSet found = new TupleSet(execution, keys.length);
    accumulators.clear();
    for (Fold fold : folds) {
      accumulators.add(Accumulator.of(execution, fold));
    }
    if (keys.length == 0) {
      found.add(start.cells, 0, keys);
    }
    int[] numbers = IntArrays.EMPTY_ARRAY;
    for (Block rows = source.next(); rows != null; rows = source.next()) {
      numbers = IntArrays.grow(numbers, rows.size, 0);
      for (int i = 0; keys.length > 0 && i < rows.size; i++) {
        numbers[i] = found.number(rows.cells, i * rows.width, keys);
      }
      for (Accumulator accumulator : accumulators) {
        accumulator.addAll(rows, numbers, found.size());
      }
      execution.spend(rows.size);
    }
    return found;
  }
}
