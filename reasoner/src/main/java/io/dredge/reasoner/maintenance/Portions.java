package io.dredge.reasoner.maintenance;

import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.strata.Program;
import io.dredge.reasoner.update.Marks;
import io.dredge.store.graph.Asserted;
import io.dredge.store.graph.Store;
import io.dredge.store.table.TripleTable;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits a large addition into updates of a few thousand triples.
 *
 * <p>Triples about one thing mostly arrive together. A portion then stays in the cache while it
 * goes through all strata, whereas the whole would be fetched again for each rule. The rule
 * instances are the same either way, but for reports of clashes that a later portion withdraws.
 */
record Portions(int size) {

  /**
   * Whether the pending changes only add facts, so that no portion can undo the work of another.
   */
  boolean suit(Store store, Program program, Setup from, Setup to) {
    IntList pending = store.assertions().unfollowed();
    TripleTable triples = store.triples();
    if (pending.size() <= size
        || from.strategy() != to.strategy()
        || to.strategy() == Strategy.RECOMPUTE
        || !program.isMonotone()) {
      return false;
    }
    int unfollowed = 0;
    for (int i = 0; i < pending.size(); i++) {
      int row = pending.getInt(i);
      boolean explicit = Marks.isExplicit(triples, row);
      // A change of rules comes first, and could delete an inferred triple that is now asserted.
      boolean atRisk = !from.equals(to) && Marks.isOld(triples, row) && !explicit;
      if (!Asserted.now(triples, row) || atRisk) {
        return false;
      }
      unfollowed += explicit ? 0 : 1;
    }
    return unfollowed > size;
  }

  List<IntList> of(IntList rows) {
    List<IntList> portions = new ArrayList<>();
    for (int from = 0; from < rows.size(); from += size) {
      portions.add(rows.subList(from, Math.min(rows.size(), from + size)));
    }
    return portions;
  }
}
