/**
 * The values of expressions and aggregates. Start at {@link
 * io.dredge.reasoner.expression.Evaluator} and {@link io.dredge.reasoner.expression.SetFunction}.
 * Every result depends on the arguments alone: maintenance evaluates an expression again to retract
 * what it once derived, and must get the same term. Everything here may be shared between threads.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.expression;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
