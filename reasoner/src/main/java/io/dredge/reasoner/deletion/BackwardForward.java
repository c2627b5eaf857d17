package io.dredge.reasoner.deletion;

import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Counters;
import io.dredge.reasoner.update.Derivations;
import io.dredge.reasoner.update.Matcher;
import io.dredge.store.table.Table;

/**
 * B/F and B/F^c, Algorithm 3: deletes a fact only after a search has found no other proof. With the
 * counter, nonrecursive rules are never matched backwards.
 *
 * <p>The printed listing has two slips. Its first loop needs the multiset union, as the counter
 * must fall once for each lost instance; and Insert must apply the recursive rules after its
 * counting loop.
 */
final class BackwardForward extends Deletion {
  private final boolean counting;

  BackwardForward(Derivations derivations, Matcher matcher, Agenda agenda, boolean counting) {
    super(derivations, matcher, agenda);
    this.counting = counting;
  }

  @Override
  public void run() {
    if (agenda.stratum().recursive() == null) {
      deleteUnless(this::followsNonrecursively);
      return;
    }
    Search search =
        new Search(derivations, matcher, agenda, this::followsNonrecursively, () -> false);
    deleteUnless(search::check);
    search.clear();
  }

  private boolean followsNonrecursively(Table table, int row) {
    return counting
        ? Counters.hasNonrecursive(table, row)
        : followsInOneStep(table, row, rule -> !rule.isRecursiveFor(agenda.stratum()));
  }
}
