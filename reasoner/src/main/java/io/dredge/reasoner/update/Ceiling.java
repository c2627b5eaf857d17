package io.dredge.reasoner.update;

import io.dredge.reasoner.strata.Placement;
import io.dredge.store.graph.Store;
import org.jspecify.annotations.Nullable;

/**
 * The limit on inferred facts, in one update. It is met only by an update that brings new facts and
 * ends above it, but a rule that never ends is stopped as soon as that is certain.
 */
public final class Ceiling {
  private final Store store;
  private final long mostInferred;
  private final long mostFacts;
  private long mostMeanwhile;
  private @Nullable Placement firstAbove;

  public Ceiling(Store store, long mostInferred) {
    this.store = store;
    this.mostInferred = mostInferred;
    mostFacts = plusLimit(store.assertions().size() + store.quads().liveRows());
    mostMeanwhile = mostFacts;
  }

  /**
   * Notes that any of the present facts may be gone by the end. Until then their rows are alive.
   */
  public void expectLosses() {
    mostMeanwhile = Math.max(mostFacts, plusLimit(store.facts()));
  }

  void noteNewFact(Placement by) {
    if (store.facts() > mostMeanwhile) {
      throw exceeded(by);
    } else if (firstAbove == null && store.facts() > mostFacts) {
      firstAbove = by;
    }
  }

  /** For the end of the update, when the rows of deleted facts have been killed. */
  public void check() {
    if (firstAbove != null && store.facts() > mostFacts) {
      throw exceeded(firstAbove);
    }
  }

  private long plusLimit(long facts) {
    return Math.min(mostInferred, Long.MAX_VALUE / 2) + facts;
  }

  private LimitException exceeded(Placement by) {
    return new LimitException(
        "the rules infer more than the limit of " + mostInferred + " facts", by.source());
  }
}
