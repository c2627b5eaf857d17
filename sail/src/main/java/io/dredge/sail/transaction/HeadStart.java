package io.dredge.sail.transaction;

import io.dredge.reasoner.strata.Program;
import io.dredge.sail.Algorithm;
import io.dredge.sail.Settings;
import io.dredge.sail.theory.Rulebook;
import io.dredge.sail.theory.Theory;
import io.dredge.sail.theory.UserRules;
import io.dredge.store.control.Tuning;
import io.dredge.store.graph.Assertions;
import io.dredge.store.graph.Store;

/**
 * Says when a bulk load should reason over what it has so far. That overlaps with parsing the rest,
 * but what comes later can undo it, so it goes on only while it is likely to pay.
 */
final class HeadStart {

  private final Store store;
  private final Tuning.Loading tuning;
  private final long assertedBefore;

  private final long mostFacts;
  private UserRules checked = UserRules.NONE;
  private boolean theoryHeld;
  private boolean over;

  HeadStart(Store store, long mostInferred) {
    this.store = store;
    tuning = store.tuning().loading();
    assertedBefore = store.assertions().size();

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
  boolean isDue(Theory theory, Rulebook book, Settings settings, UserRules rules) {
    Assertions assertions = store.assertions();
    if (over
        || !assertions.hasOnlyGrown()
        || assertions.size() < 2 * assertedBefore
        || store.facts() > mostFacts) {
      return false;
    }
    int waiting = assertions.unfollowed().size();
    if (waiting < tuning.headStart()
        || (!theoryHeld
            && waiting < tuning.triplesPerAxiom() * (theory.ruleCount() + book.axioms()))) {
      return false;
    }
    if (rules != checked) {
      checked = rules;
      over = !rules.arePositive();
    }
    return !over && settings.algorithm() != Algorithm.RECOMPUTE;
  }

  /** Notes a step, and whether it managed without translating. */
  void took(Program program, boolean withSameTheory) {
    theoryHeld = withSameTheory;
    over = !program.isMonotone();
  }

  void end() {
    over = true;
  }
}
