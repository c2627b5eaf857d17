package io.dredge.reasoner.rule;

import java.util.Set;

/** Holds when the effective boolean value of the expression is true. */
public record Filter(Expression expression) implements Condition {
  @Override
  public Set<Variable> needs() {
    return expression.variables();
  }

  @Override
  public Set<Variable> binds() {
    return Set.of();
  }
}
