/**
 * The values of expressions and aggregates, for rules and queries. Start at {@link
 * io.dredge.reasoner.expression.Functions}, or for a rule at {@link
 * io.dredge.reasoner.expression.Evaluator} and {@link io.dredge.reasoner.expression.SetFunction}.
 * Every result depends on the arguments alone: maintenance evaluates an expression again to retract
 * what it once derived, and must get the same term. An error is null, not an exception. Everything
 * here but a {@link io.dredge.reasoner.expression.Sum} may be shared between threads.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.expression;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
