package io.dredge.reasoner.expression;

import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** A compiled expression. Null stands for an expression error. */
@FunctionalInterface
interface Operand {
  @Nullable Value apply(Value[] inputs);
}
