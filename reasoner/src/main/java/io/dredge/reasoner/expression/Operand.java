package io.dredge.reasoner.expression;

import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** A compiled expression over rows of some kind. Null stands for an error, or for no value. */
@FunctionalInterface
public interface Operand<R> {
  @Nullable Value apply(R row);

  /** An operand that functions can see through, so as to parse or compile its value once. */
  static <R> Operand<R> constant(Value value) {
    return new Fixed<>(Literals.parsed(value));
  }
}
