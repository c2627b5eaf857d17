package io.dredge.query.operator;

import org.jspecify.annotations.Nullable;

/** Keeps the first of an operator's rows that agree on some registers. */
public final class Deduplication implements Operator {
  private final Execution execution;
  private final Operator source;
  private final int[] registers;
  private TupleSet seen;

  public Deduplication(Execution execution, Operator source, int[] registers) {
    this.execution = execution;
    this.source = source;
    this.registers = registers;
    seen = new TupleSet(execution, registers.length);
  }

  @Override
  public void open(Block input) {
    seen = new TupleSet(execution, registers.length);
    source.open(input);
  }

  @Override
  public @Nullable Block next() {
    for (Block rows = source.next(); rows != null; rows = source.next()) {
      int kept = 0;
      for (int i = 0; i < rows.size; i++) {
        if (seen.add(rows.cells, i * rows.width, registers)) {
          rows.move(i, kept++);
        }
      }
      rows.size = kept;
      if (kept > 0) {
        return rows;
      }
    }
    return null;
  }
}
