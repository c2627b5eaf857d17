package io.dredge.reasoner.deletion;

import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.strata.Program;
import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Counters;
import io.dredge.reasoner.update.Ledger;
import io.dredge.reasoner.update.Marks;
import io.dredge.reasoner.update.Matcher;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * DRed^c that first tries to prove a fact, as B/F^c does, while that is cheap.
 *
 * <p>A fact is kept only if it certainly holds, and rederivation mends whatever else goes. So the
 * search can stop at any moment, and what remains is plain DRed^c. When most of the stratum is
 * going, it is derived afresh instead.
 */
final class Auto extends Deletion {
  /** Below this many facts, starting afresh is not worth considering. */
  private static final int LARGE = 1000;

  private static final int FACTS_PER_RETRACTION = 32;

  private @Nullable Extent extent;

  Auto(Ledger ledger, Matcher matcher, Agenda agenda) {
    super(ledger, matcher, agenda);
  }

  /**
   * Whether two fifths of the assertions are going. The store must not be out of all proportion to
   * them, or the cost would follow it and not the change.
   */
  static boolean startsAfresh(long retracted, Store store, Program program) {
    return retracted >= Math.max(LARGE, program.placements().size())
        && 3 * retracted >= 2 * store.assertions().size()
        && FACTS_PER_RETRACTION * retracted >= store.facts();
  }

  @Override
  public void run() {
    if (mostInputIsGoing()) {
      startAfresh();
    } else if (agenda.stratum().recursive() == null) {
      deleteUnless(Counters::hasNonrecursive);
    } else {
      deleteRecursively();
    }
  }

  private void deleteRecursively() {
    Budget budget = new Budget(ledger, matcher, agenda, () -> extent().facts());
    Search search = new Search(ledger, matcher, agenda, Counters::hasNonrecursive, budget);
    if (!deleteUnless(
        (table, row) -> stays(search, budget, table, row),
        delta -> isMostOfStratum(agenda.deleted().size() + delta.size()))) {
      startAfresh();
    }
    search.clear();
    ledger.rederive(agenda, Counters::hasRecursive);
  }

  private static boolean stays(Search search, Budget budget, Table table, int row) {
    if (Counters.hasNonrecursive(table, row) || table.has(row, Marks.PROVED)) {
      return true;
    }
    if (!Counters.hasRecursive(table, row) || budget.isSpent()) {
      return false;
    }
    budget.startCheck(table, row);
    boolean proved = search.check(table, row);
    if (!proved) {
      budget.failed();
    }
    return proved;
  }

  private boolean mostInputIsGoing() {
    long going = 0;
    for (Agenda.Wakening wakening : agenda.wakenings()) {
      if (wakening.trigger().placement().producer() instanceof CompiledRule) {
        going += wakening.delta().removed().size();
      }
    }
    return isLarge(going) && 3 * going > 2 * extent().input() && 4 * going > extent().facts();
  }

  private boolean isMostOfStratum(long going) {
    return isLarge(going) && 2 * going > extent().facts();
  }

  /**
   * With an open head, a stratum's facts can have derivations that its own rules would not find
   * again.
   */
  private boolean isLarge(long going) {
    return going >= Math.max(LARGE, agenda.stratum().placements().size())
        && !ledger.program().hasOpenHeads()
        && !agenda.stratum().placements().isEmpty();
  }

  private Extent extent() {
    if (extent == null) {
      extent = new Extent(agenda.stratum());
    }
    return extent;
  }

  private void startAfresh() {
    extent().forEachFact(ledger::forget);
    agenda.stratum().placements().forEach(ledger::markFresh);
    new Recompute(ledger, matcher, agenda).run();
  }
}
