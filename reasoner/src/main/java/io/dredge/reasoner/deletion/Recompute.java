package io.dredge.reasoner.deletion;

import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Ledger;
import io.dredge.reasoner.update.Marks;
import io.dredge.reasoner.update.Matcher;

/**
 * Deletes every derived fact at once. The caller has made the ledger forget their derivations, and
 * marked the rules fresh.
 */
final class Recompute extends Deletion {
  Recompute(Ledger ledger, Matcher matcher, Agenda agenda) {
    super(ledger, matcher, agenda);
  }

  @Override
  public void run() {
    ledger.delete(agenda, nextDelta((table, row) -> table.has(row, Marks.EXPLICIT)));
  }
}
