package io.dredge.reasoner.update;

import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.strata.Placement;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The work of a transaction, counted. */
public final class Work {
  /** One rule's share. */
  public static final class Share {
    private long instances;
    private long steps;

    public long instances() {
      return instances;
    }

    public long steps() {
      return steps;
    }
  }

  private final Map<StatedRule, Share> shares = new IdentityHashMap<>();
  private @Nullable StatedRule lastRule;
  private Share lastShare = new Share();
  private long overdeleted;
  private long ruleInstances;
  private long forwardSteps;
  private long backwardSteps;

  /** The size of the paper's set D. */
  public long overdeleted() {
    return overdeleted;
  }

  /** The instances found while matching forwards. */
  public long ruleInstances() {
    return ruleInstances;
  }

  /** The facts examined while matching forwards. */
  public long forwardSteps() {
    return forwardSteps;
  }

  /** The facts examined while matching backwards. */
  public long backwardSteps() {
    return backwardSteps;
  }

  public Map<StatedRule, Share> shares() {
    return shares;
  }

  /** The rules that did the most work, the busiest first. */
  public Map<StatedRule, Share> busiest(int most) {
    Map<StatedRule, Share> busiest = new LinkedHashMap<>();
    shares.entrySet().stream()
        .sorted(
            Comparator.comparingLong(entry -> -entry.getValue().steps - entry.getValue().instances))
        .limit(most)
        .forEach(entry -> busiest.put(entry.getKey(), entry.getValue()));
    return busiest;
  }

  void deleted(int facts) {
    overdeleted += facts;
  }

  void forward(Placement placement, long instances, long steps) {
    ruleInstances += instances;
    forwardSteps += steps;
    Share share = share(placement.source());
    share.instances += instances;
    share.steps += steps;
  }

  public void backward(Placement placement, long steps) {
    backwardSteps += steps;
    share(placement.source()).steps += steps;
  }

  private Share share(StatedRule rule) {
    if (rule != lastRule) {
      lastShare = shares.computeIfAbsent(rule, key -> new Share());
      lastRule = rule;
    }
    return lastShare;
  }
}
