package io.dredge.reasoner.deletion;

import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Counters;
import io.dredge.reasoner.update.Derivations;
import io.dredge.reasoner.update.Matcher;

/**
 * DRed^c, Algorithm 2: one counter stops overdeletion, and the other replaces backward matching.
 */
final class CountingDred extends Deletion {
  CountingDred(Derivations derivations, Matcher matcher, Agenda agenda) {
    super(derivations, matcher, agenda);
  }

  @Override
  public void run() {
    deleteUnless(Counters::hasNonrecursive);
    derivations.rederive(agenda, Counters::hasRecursive);
  }
}
