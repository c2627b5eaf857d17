package io.dredge.query.operator;

import io.dredge.store.table.QuadTable;
import java.util.Arrays;

/**
 * The columns of a triple or quad pattern.
 *
 * @param registers for each column its register, or -1 for a constant
 * @param constants for each column its id, or 0 for a register
 */
public record Places(int[] registers, int[] constants) {
  public int count() {
    return registers.length;
  }

  /** The column's term in the block's present row. */
  public int term(Block row, int column) {
    return registers[column] < 0 ? constants[column] : row.get(registers[column]);
  }

  /** Without the graph. */
  public Places triple() {
    return new Places(Arrays.copyOf(registers, 3), Arrays.copyOf(constants, 3));
  }

  /** A triple's places with a graph. */
  public Places in(int register, int constant) {
    Places quad = new Places(Arrays.copyOf(registers, 4), Arrays.copyOf(constants, 4));
    quad.registers[QuadTable.GRAPH] = register;
    quad.constants[QuadTable.GRAPH] = constant;
    return quad;
  }
}
