package io.dredge.reasoner.rule;

import java.util.Set;

/** A variable, named without its question mark. */
public record Variable(String name) implements Term {
  @Override
  public Set<Variable> variables() {
    return Set.of(this);
  }

  @Override
  public String toString() {
    return "?" + name;
  }
}
