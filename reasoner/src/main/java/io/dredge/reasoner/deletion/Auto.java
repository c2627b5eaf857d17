package io.dredge.reasoner.deletion;

import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.strata.Program;
import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Counters;
import io.dredge.reasoner.update.Derivations;
import io.dredge.reasoner.update.FactTest;
import io.dredge.reasoner.update.Marks;
import io.dredge.reasoner.update.Matcher;
import io.dredge.reasoner.update.MovedEdges;
import io.dredge.store.control.Tuning;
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

  private @Nullable StratumFacts extent;

  Auto(Derivations derivations, Matcher matcher, Agenda agenda) {
    super(derivations, matcher, agenda);
  }

  /**
   * Whether two fifths of the assertions are going. The store must not be out of all proportion to
   * them, or the cost would follow it and not the change.
   */
  static boolean rederivesStore(long retracted, Store store, Program program) {
    Tuning.Afresh tuning = store.tuning().afresh();
    return retracted >= Math.max(tuning.leastFacts(), program.size())
        && 3 * retracted >= 2 * store.assertions().size()
        && tuning.factsPerRetraction() * retracted >= store.facts();
  }

  @Override
  public void run() {
    if (mostInputIsGoing()) {
      rederiveStratum();
    } else if (agenda.stratum().recursive() == null) {
      deleteUnless(Counters::hasNonrecursive);
    } else {
      deleteRecursively();
    }
  }

  private void deleteRecursively() {
    FactTest holds = MovedEdges.follow(derivations, agenda);
    Budget budget = new Budget(derivations, matcher, agenda, () -> extent().facts());
    Search search = new Search(derivations, matcher, agenda, Counters::hasNonrecursive, budget);
    if (!deleteUnless(
        (table, row) -> holds.test(table, row) || stays(search, budget, table, row),
        delta -> isMostOfStratum(agenda.deleted().size() + delta.size()))) {
      rederiveStratum();
    }
    search.clear();
    derivations.rederive(agenda, Counters::hasRecursive);
  }

  private static boolean stays(Search search, Budget budget, Table table, int row) {
    if (Counters.hasNonrecursive(table, row) || Marks.isProved(table, row)) {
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
    for (Agenda.TriggerDelta triggered : agenda.triggered()) {
      if (triggered.trigger().placement().producer() instanceof CompiledRule) {
        going += triggered.delta().removed().size();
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
    return going
            >= Math.max(
                derivations.store().tuning().afresh().leastFacts(),
                agenda.stratum().placements().size())
        && !derivations.program().hasOpenHeads()
        && !agenda.stratum().placements().isEmpty();
  }

  private StratumFacts extent() {
    if (extent == null) {
      extent = new StratumFacts(agenda.stratum());
    }
    return extent;
  }

  private void rederiveStratum() {
    extent().forEachFact(derivations::forget);
    agenda.stratum().placements().forEach(derivations::markFresh);
    new Recompute(derivations, matcher, agenda).run();
  }
}
