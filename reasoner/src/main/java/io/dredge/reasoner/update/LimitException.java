package io.dredge.reasoner.update;

import io.dredge.reasoner.rule.StatedRule;

/** A rule derived more than there is room for. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient StatedRule rule;

  LimitException(String message, StatedRule rule) {
    super(message);
    this.rule = rule;
  }

  static LimitException ofHeap(StatedRule rule) {
    return new LimitException("the rules infer more than the heap holds", rule);
  }

  /** The rule that was at work. */
  public StatedRule rule() {
    return rule;
  }
}
