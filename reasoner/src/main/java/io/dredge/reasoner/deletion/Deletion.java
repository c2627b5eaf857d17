package io.dredge.reasoner.deletion;

import io.dredge.reasoner.strata.Placement;
import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Derivations;
import io.dredge.reasoner.update.FactList;
import io.dredge.reasoner.update.FactTest;
import io.dredge.reasoner.update.Marks;
import io.dredge.reasoner.update.Matcher;
import io.dredge.store.control.Cancellation;
import io.dredge.store.table.Table;
import java.util.function.Predicate;

/**
 * Fills a stratum's part of D, and queues for insertion the facts in it that are known to hold
 * after all.
 */
public abstract class Deletion {
  final Derivations derivations;
  final Matcher matcher;
  final Agenda agenda;

  Deletion(Derivations derivations, Matcher matcher, Agenda agenda) {
    this.derivations = derivations;
    this.matcher = matcher;
    this.agenda = agenda;
  }

  public abstract void run();

  /**
   * The loop that Overdelete and DeleteUnproved share: a fact that lost a derivation goes unless it
   * {@code stays}.
   */
  final void deleteUnless(FactTest stays) {
    deleteUnless(stays, delta -> false);
  }

  /**
   * The same, but it returns false at a Δ that is {@code tooMuch}, whose consequences are then not
   * followed.
   */
  final boolean deleteUnless(FactTest stays, Predicate<FactList> tooMuch) {
    matcher.loseByLowerStrata(agenda);
    for (FactList delta = nextDelta(stays); !delta.isEmpty(); delta = nextDelta(stays)) {
      Cancellation.check();
      if (tooMuch.test(delta)) {
        derivations.delete(agenda, delta);
        return false;
      }
      matcher.loseBy(agenda, delta, stays);
      derivations.delete(agenda, delta);
    }
    return true;
  }

  /** Δ_D. Each fact is marked at once, so that the search for the next one leaves it out. */
  final FactList nextDelta(FactTest stays) {
    FactList delta = new FactList();
    agenda.takeLost(
        (table, row) -> {
          if (!Marks.isDeleted(table, row) && !stays.test(table, row)) {
            Marks.enterDelta(table, row);
            delta.add(table, row);
          }
        });
    return delta;
  }

  /**
   * Whether the fact is explicit, or the head of an untouched instance of one of the {@code rules}.
   */
  final boolean followsInOneStep(Table table, int row, Predicate<Placement> rules) {
    if (Marks.isExplicit(table, row)) {
      return true;
    }
    for (Placement rule : matcher.rulesFor(table, row)) {
      if (rules.test(rule) && matcher.next(rule, matcher.backward(rule, row, false))) {
        return true;
      }
    }
    return false;
  }
}
