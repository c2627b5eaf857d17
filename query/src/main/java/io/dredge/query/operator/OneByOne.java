package io.dredge.query.operator;

import org.jspecify.annotations.Nullable;

/** Passes on each row in a block of its own, so that what is made of the rows keeps their order. */
public final class OneByOne implements Operator {
  private final Block output;
  private Block input;
  private int row;

  public OneByOne(Execution execution) {
    output = new Block(execution);
    input = new Block(execution);
  }

  @Override
  public void open(Block rows) {
    input = rows;
    row = 0;
  }

  @Override
  public @Nullable Block next() {
    if (row >= input.size) {
      return null;
    }
    output.clear();
    output.add(input.row(row++));
    return output;
  }
}
