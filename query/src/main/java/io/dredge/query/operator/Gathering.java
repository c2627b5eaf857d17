package io.dredge.query.operator;

import io.dredge.store.table.Batch;
import org.jspecify.annotations.Nullable;

/** Passes on an operator's rows in full blocks, for a reader who pays by the block. */
public final class Gathering implements Operator {
  private final Operator source;
  private final Block output;

  public Gathering(Execution execution, Operator source) {
    this.source = source;
    output = new Block(execution);
  }

  @Override
  public void open(Block input) {
    source.open(input);
  }

  @Override
  public @Nullable Block next() {
    output.clear();
    while (output.size < Batch.USUAL_SIZE) {
      Block rows = source.next();
      if (rows == null) {
        break;
      }
      output.addAll(rows);
    }
    return output.filled();
  }
}
