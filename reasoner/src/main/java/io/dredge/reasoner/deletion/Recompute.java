package io.dredge.reasoner.deletion;

import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Derivations;
import io.dredge.reasoner.update.Marks;
import io.dredge.reasoner.update.Matcher;

/**
 * Deletes every derived fact at once. The caller has forgotten their derivations, and marked the
 * rules fresh.
 */
final class Recompute extends Deletion {
  Recompute(Derivations derivations, Matcher matcher, Agenda agenda) {
    super(derivations, matcher, agenda);
  }

  @Override
  public void run() {
    derivations.delete(agenda, nextDelta((table, row) -> Marks.isExplicit(table, row)));
  }
}
