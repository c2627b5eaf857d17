package io.dredge.query.operator;

import io.dredge.query.term.QueryTerms;
import io.dredge.reasoner.expression.Logic;
import io.dredge.reasoner.expression.Operand;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * An expression as operators take it.
 *
 * @param register where its term's id stands if it is just a variable, or else -1
 * @param decoded the registers whose terms it is likely to decode
 */
public record Argument(Operand<Block> operand, int register, int[] decoded) {
  public @Nullable Value value(Block row) {
    return operand.apply(row);
  }

  /** Whether its effective boolean value is true. */
  public boolean holds(Block row) {
    return Logic.truth(operand.apply(row)) == Logic.TRUE;
  }

  public int id(Block row, QueryTerms terms) {
    return register >= 0 ? row.get(register) : terms.id(operand.apply(row));
  }

  public void fetch(Block rows) {
    for (int each : decoded) {
      rows.fetch(each);
    }
  }
}
