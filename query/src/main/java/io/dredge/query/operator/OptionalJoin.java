package io.dredge.query.operator;

import io.dredge.store.table.Batch;
import org.jspecify.annotations.Nullable;

/** Gives what an operator makes of the rows, and the rows that it makes nothing of. */
public final class OptionalJoin implements Operator {
  private final Operator right;
  private final int origin;
  private final Block copy;
  private final Block output;
  private @Nullable Block input;
  private boolean[] matched = new boolean[0];

  /** The register {@code origin} is for the number of the row that a match came from. */
  public OptionalJoin(Execution execution, Operator right, int origin) {
    this.right = right;
    this.origin = origin;
    copy = new Block(execution);
    output = new Block(execution);
  }

  @Override
  public void open(Block rows) {
    input = rows;
    if (matched.length < rows.size) {
      matched = new boolean[2 * rows.size];
    }
    for (int i = 0; i < rows.size; i++) {
      rows.row(i).set(origin, i);
      matched[i] = false;
    }
    right.open(copy.copy(rows));
  }

  @Override
  public @Nullable Block next() {
    output.clear();
    while (input != null && !output.isFull()) {
      Block matches = right.next();
      if (matches == null) {
        for (int i = 0; i < input.size; i++) {
          if (!matched[i]) {
            output.add(input.row(i));
          }
        }
        input = null;
      } else {
        for (int i = 0; i < matches.size; i++) {
          matched[matches.row(i).get(origin)] = true;
        }
        if (output.size == 0 && 2 * matches.size >= Batch.USUAL_SIZE) {
          return matches;
        }
        output.addAll(matches);
      }
    }
    return output.filled();
  }
}
