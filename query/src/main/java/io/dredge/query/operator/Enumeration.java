package io.dredge.query.operator;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Joins each row with a small table, which may depend on the row. */
public final class Enumeration implements Operator {
  private final Execution execution;
  private final int[] registers;
  private final Function<Block, IntList> table;
  private final Block output;
  private Block input;
  private IntList cells = IntList.of();
  private int row;
  private int cell;

  /**
   * Takes at least one register.
   *
   * @param table gives ids for the registers, tuple after tuple. They are valid until its next call
   */
  public Enumeration(Execution execution, int[] registers, Function<Block, IntList> table) {
    this.execution = execution;
    this.registers = registers;
    this.table = table;
    output = new Block(execution);
    input = new Block(execution);
  }

  @Override
  public void open(Block rows) {
    input = rows;
    row = -1;
    cells = IntList.of();
    cell = 0;
  }

  @Override
  public @Nullable Block next() {
    output.clear();
    while (!output.isFull()) {
      execution.spend(1);
      if (cell < cells.size()) {
        output.add(input.cells, row * input.width);
        boolean agrees = true;
        for (int register : registers) {
          agrees &= output.unify(register, cells.getInt(cell++));
        }
        if (!agrees) {
          output.removeLast();
        }
      } else if (row + 1 < input.size) {
        cells = table.apply(input.row(++row));
        cell = 0;
      } else {
        break;
      }
    }
    return output.filled();
  }
}
