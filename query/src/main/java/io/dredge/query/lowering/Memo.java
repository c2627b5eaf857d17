package io.dredge.query.lowering;

import io.dredge.query.operator.Block;
import io.dredge.reasoner.expression.Operand;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The latest values of an expression that depends on one register alone. Ratings, dates and codes
 * repeat, and an id is found here sooner than its term is anywhere else.
 */
final class Memo implements Operand<Block> {
  private static final int SIZE = 512;

  /** Most queries are over before they have seen so many rows. */
  private static final int FIRST_ROWS = 64;

  private final Operand<Block> expression;
  private final int register;
  private int[] ids = IntArrays.EMPTY_ARRAY;
  private @Nullable Value[] values = new Value[0];
  private int seen;

  Memo(Operand<Block> expression, int register) {
    this.expression = expression;
    this.register = register;
  }

  @Override
  public @Nullable Value apply(Block row) {
    int id = row.get(register);
    if (id == Ids.NONE || (ids.length == 0 && ++seen < FIRST_ROWS)) {
      return expression.apply(row);
    } else if (ids.length == 0) {
      ids = new int[SIZE];
      values = new Value[SIZE];
    }
    int slot = HashCommon.mix(id) & (SIZE - 1);
    if (ids[slot] != id) {
      values[slot] = expression.apply(row);
      ids[slot] = id;
    }
    return values[slot];
  }
}
