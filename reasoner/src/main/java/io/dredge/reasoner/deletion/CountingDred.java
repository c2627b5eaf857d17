package io.dredge.reasoner.deletion;

import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Counters;
import io.dredge.reasoner.update.Ledger;
import io.dredge.reasoner.update.Matcher;

/**
 * DRed^c, Algorithm 2: one counter stops overdeletion, and the other replaces backward matching.
 */
final class CountingDred extends Deletion {
  CountingDred(Ledger ledger, Matcher matcher, Agenda agenda) {
    super(ledger, matcher, agenda);
  }

  @Override
  public void run() {
    deleteUnless(Counters::hasNonrecursive);
    ledger.rederive(agenda, Counters::hasRecursive);
  }
}
