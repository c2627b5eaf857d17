package io.dredge.reasoner.rule;

import java.util.Set;

/** Holds when the variable is the very term that the expression gives, whichever is bound first. */
public record Bind(Expression expression, Variable variable) implements Condition {
  @Override
  public Set<Variable> needs() {
    return expression.variables();
  }

  @Override
  public Set<Variable> binds() {
    return Set.of(variable);
  }
}
