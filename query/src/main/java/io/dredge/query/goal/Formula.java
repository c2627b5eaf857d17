package io.dredge.query.goal;

import io.dredge.query.algebra.Expr;
import io.dredge.query.operator.Argument;

/** A compiled expression, with the registers that it looks at. */
public record Formula(Expr source, Argument argument, Vars used, boolean varies) {}
