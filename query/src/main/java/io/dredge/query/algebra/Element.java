package io.dredge.query.algebra;

import io.dredge.query.algebra.Expr.Var;
import java.util.List;

/** A part of a {@link Op.Sequence}. Its left operand is all that comes before it there. */
public sealed interface Element permits Op, Element.LeftJoin, Element.Minus, Element.Extend {
  /** {@code OPTIONAL}. The conditions are its group's own filters, which see both sides. */
  record LeftJoin(Op right, List<Expr> conditions) implements Element {}

  record Minus(Op right) implements Element {}

  /** {@code BIND}, or an expression in {@code SELECT} or {@code GROUP BY}. */
  record Extend(Var variable, Expr expression) implements Element {}
}
