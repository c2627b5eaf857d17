package io.dredge.reasoner.deletion;

import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Ledger;
import io.dredge.reasoner.update.Matcher;

/**
 * DRed, Algorithm 1: overdeletes all that depends on a deleted fact, then matches rules backwards.
 */
final class Dred extends Deletion {
  Dred(Ledger ledger, Matcher matcher, Agenda agenda) {
    super(ledger, matcher, agenda);
  }

  @Override
  public void run() {
    deleteUnless((table, row) -> false);
    ledger.rederive(agenda, (table, row) -> followsInOneStep(table, row, rule -> true));
  }
}
