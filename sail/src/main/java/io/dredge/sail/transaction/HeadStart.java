package io.dredge.sail.transaction;

import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.maintenance.Setup;
import io.dredge.sail.theory.Theory;
import io.dredge.store.graph.Assertions;
import io.dredge.store.graph.Store;

/**
 * Says when a bulk load should reason over what it has so far. That overlaps with parsing the rest,
 * but what comes later can undo it, so it goes on only while it is likely to pay.
 */
final class HeadStart {
  /** About as many triples as stay in the cache from being stored to being reasoned over. */
  private static final int STEP = 3 << 10;

  /** Translating an axiom costs about as much as reasoning over this many triples. */
  private static final int TRIPLES_PER_AXIOM = 100;

  /** With more triples for each inference, the rules that matter are probably yet to come. */
  private static final int MOST_TRIPLES_PER_INFERENCE = 32;

  private final Store store;
  private final long assertedBefore;
  private final long factsBefore;
  private final long mostFacts;
  private boolean theoryHeld;
  private boolean over;

  HeadStart(Store store, long mostInferred) {
    this.store = store;
    assertedBefore = store.assertions().size();
    factsBefore = store.facts();
    mostFacts = mostInferred / 2;
  }

  /** Its limit on inferred facts, which leaves room to start again after meeting it. */
  long mostFacts() {
    return mostFacts;
  }

  /**
   * Until the store has doubled, the new triples may be meant to replace the old, and the two
   * together could infer a great deal.
   */
  boolean isDue(Theory theory) {
    Assertions assertions = store.assertions();
    if (over
        || !assertions.hasOnlyGrown()
        || assertions.size() < 2 * assertedBefore
        || store.facts() > mostFacts) {
      return false;
    }
    int waiting = assertions.unfollowed().size();
    return waiting >= STEP
        && (theoryHeld
            || waiting >= TRIPLES_PER_AXIOM * (theory.ruleCount() + theory.watch().axioms()));
  }

  /** Notes a step, and whether it managed without translating. */
  void took(Setup setup, boolean withSameTheory) {
    theoryHeld = withSameTheory;
    long asserted = store.assertions().size() - assertedBefore;
    long inferred = store.facts() - factsBefore - asserted;
    over =
        setup.strategy() == Strategy.RECOMPUTE
            || !setup.program().isMonotone()
            || inferred * MOST_TRIPLES_PER_INFERENCE < asserted;
  }

  void end() {
    over = true;
  }
}
