package io.dredge.reasoner.deletion;

import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Derivations;
import io.dredge.reasoner.update.Matcher;

/**
 * DRed, Algorithm 1: overdeletes all that depends on a deleted fact, then matches rules backwards.
 */
final class Dred extends Deletion {
  Dred(Derivations derivations, Matcher matcher, Agenda agenda) {
    super(derivations, matcher, agenda);
  }

  @Override
  public void run() {
    deleteUnless((table, row) -> false);
    derivations.rederive(agenda, (table, row) -> followsInOneStep(table, row, rule -> true));
  }
}
