package io.dredge.reasoner.strata;

import io.dredge.reasoner.rule.StatedRule;
import java.util.List;

/** A program depends on itself through negation or aggregation. */
public final class CycleException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<StatedRule> cycle;

  CycleException(List<StatedRule> cycle) {
    super("a cycle runs through negation or aggregation");
    this.cycle = cycle;
  }

  /** The rule that negates or aggregates, then each rule that derives what the one before reads. */
  public List<StatedRule> cycle() {
    return cycle;
  }
}
