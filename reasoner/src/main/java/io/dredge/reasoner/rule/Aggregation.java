package io.dredge.reasoner.rule;

import org.jspecify.annotations.Nullable;

/**
 * One result of an aggregate.
 *
 * @param argument null for {@code COUNT(*)}
 */
public record Aggregation(
    Kind kind, boolean distinct, @Nullable Expression argument, Variable variable) {
  /** The set function. */
  public enum Kind {
    COUNT,
    SUM,
    AVG,
    MIN,
    MAX
  }

  public Aggregation {
    if (argument == null && kind != Kind.COUNT) {
      throw new IllegalArgumentException(kind + " needs an argument");
    }
  }
}
