package io.dredge.reasoner.expression;

import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** An operand that is the same in every row. */
record Fixed<R>(@Nullable Value value) implements Operand<R> {
  @Override
  public @Nullable Value apply(R row) {
    return value;
  }
}
