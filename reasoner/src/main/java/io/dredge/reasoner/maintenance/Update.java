package io.dredge.reasoner.maintenance;

import com.google.common.collect.Iterables;
import io.dredge.reasoner.compile.CompiledGrouping;
import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.join.BatchJoin;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.strata.Placement;
import io.dredge.reasoner.strata.Program;
import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Ceiling;
import io.dredge.reasoner.update.Counters;
import io.dredge.reasoner.update.Derivations;
import io.dredge.reasoner.update.FactListener;
import io.dredge.reasoner.update.FactTest;
import io.dredge.reasoner.update.Groups;
import io.dredge.reasoner.update.Insertion;
import io.dredge.reasoner.update.Marks;
import io.dredge.reasoner.update.Matcher;
import io.dredge.reasoner.update.Work;
import io.dredge.store.control.Cancellation;
import io.dredge.store.graph.Asserted;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Batch;
import io.dredge.store.table.Cursor;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;

/**
 * One run of a maintenance algorithm.
 *
 * <p>A change of rules is handled like a change of facts. A rule that goes ends all its instances,
 * and one that comes starts all of its own. A rule that turns recursive or ceases to be moves its
 * derivations to the other counter. Suspending a rule is like removing it.
 */
final class Update {
  private final Store store;
  private final TripleTable triples;
  private final Setup from;
  private final Setup to;
  private final boolean rulesChanged;
  private final Program program;
  private final Strategy strategy;

  private final Ceiling ceiling;
  private final Derivations derivations;
  private final Matcher matcher;

  Update(
      Store store,
      Program program,
      Setup from,
      Setup to,
      Work work,
      long mostInferred,
      BatchJoin join) {
    this.store = store;
    this.triples = store.triples();
    this.program = program;
    this.rulesChanged = !from.equals(to);
    this.strategy = to.strategy();
    this.from = from;
    this.to = to;
    this.ceiling = new Ceiling(store, mostInferred);
    this.derivations = new Derivations(store, program, strategy.counters(), work, ceiling);
    this.matcher = new Matcher(derivations, join);
  }

  /**
   * Follows the change of rules, and these of the pending assertions. Returns the setup that the
   * facts now follow, in which more may be suspended.
   */
  Setup run(IntList pending, FactListener changes, FactTest missing) {
    int retracted = retracted(pending);
    if (retracted > 0 || rulesChanged || !program.isMonotone()) {
      ceiling.expectLosses();
    }
    program.nonmonotone().placementsOf(to.suspended()).forEach(derivations::suspend);
    if (!program.nonmonotone().diverging().isEmpty()) {
      derivations.watchFor(missing);
    }
    boolean afresh =
        from.strategy() != strategy
            || (strategy.rederivesStore(retracted, store, program)
                && (rulesChanged || pending.intStream().anyMatch(this::isUnfollowed)));
    if (afresh) {
      forgetEverything();
    }
    if (rulesChanged) {
      changeRules(afresh, pending.isEmpty() && allTriplesAreNew());
    }
    followAssertions(pending, changes);
    fillNewMirrors();
    Strategy deleting = afresh ? Strategy.RECOMPUTE : strategy;
    Setup result = suspendIfAlarmed(to);
    for (Agenda agenda = derivations.nextAgenda();
        agenda != null;
        agenda = derivations.nextAgenda()) {
      Groups.update(agenda, derivations);
      deleting.deletion(derivations, matcher, agenda).run();
      Insertion.run(agenda, matcher);
      derivations.publish(agenda);
      result = suspendIfAlarmed(result);
    }
    derivations.close(changes);
    ceiling.check();
    return result;
  }

  /** A rule can be withdrawn for as long as none of its strata has been visited. */
  private Setup suspendIfAlarmed(Setup setup) {
    if (!derivations.takeAlarm()) {
      return setup;
    }
    Set<Rule> rules = new HashSet<>(program.nonmonotone().diverging());
    for (Placement placement : program.nonmonotone().placementsOf(rules)) {
      if (derivations.hasPassed(placement.stratum())) {
        rules.remove(placement.source().rule());
      }
    }
    for (Placement placement : program.nonmonotone().placementsOf(rules)) {
      if (derivations.isCounted(placement)) {
        matcher.withdraw(placement);
      }
      derivations.suspend(placement);
    }
    rules.addAll(setup.suspended());
    return setup.suspending(rules);
  }

  private int retracted(IntList pending) {
    int count = 0;
    for (int i = 0; i < pending.size() && !store.assertions().hasOnlyGrown(); i++) {
      int row = pending.getInt(i);
      count += Marks.isExplicit(triples, row) && !Asserted.now(triples, row) ? 1 : 0;
    }
    return count;
  }

  private void forgetEverything() {
    Set<Table> tables = new LinkedHashSet<>(List.of(triples));
    List<Placement> placements = program.placements();
    Iterables.concat(placements, program.changes(to.suspended()))
        .forEach(placement -> tables.add(placement.producer().head().table()));
    tables.addAll(program.mirrors().tables());
    tables.addAll(program.mirrors().going());

    for (Table table : tables) {
      forEachFact(table, row -> derivations.forget(table, row));
    }
    placements.forEach(derivations::markFresh);
  }

  private boolean allTriplesAreNew() {
    Cursor rows = triples.current().match(new int[triples.arity()]);
    int row = triples.liveRows() == store.assertions().pending().size() ? rows.next() : -1;
    while (row > 0 && !Marks.isOld(triples, row)) {
      row = rows.next();
    }
    return row == 0;
  }

  /** With {@code noTriplesYet}, a rule that needs a triple has no instances to look for. */
  private void changeRules(boolean afresh, boolean noTriplesYet) {
    for (Placement placement : program.changes(to.suspended())) {
      Cancellation.check();
      if (placement.producer() instanceof CompiledGrouping) {
        if (!placement.isWanted()) {
          clearExplicit(placement.producer().head().table());
        }
      } else if (!afresh) {
        changeRule(placement, noTriplesYet);
      }
    }
    program.mirrors().going().forEach(this::clearExplicit);
  }

  private void changeRule(Placement placement, boolean noTriplesYet) {
    boolean inForce = placement.isWanted() && !derivations.isSuspended(placement);
    if (!placement.wasCounted()) {
      if (inForce && !(noTriplesYet && needsATriple(placement))) {
        derivations.markFresh(placement);
      }
    } else if (!inForce) {
      matcher.retire(placement);
    } else if (strategy.counters() != Counters.NONE) {
      matcher.recount(placement);
    }
  }

  private boolean needsATriple(Placement placement) {
    return placement.producer().atoms().stream()
        .anyMatch(atom -> !atom.negated() && atom.table() == triples);
  }

  private void followAssertions(IntList pending, FactListener changes) {
    for (int i = 0; i < pending.size(); i++) {
      if (i % Batch.USUAL_SIZE == 0) {
        Cancellation.check();
      }
      int row = pending.getInt(i);
      if (isUnfollowed(row)) {
        if (Marks.isOld(triples, row)) {
          changes.changed(triples, row);
        }
        derivations.setExplicit(triples, row, Asserted.now(triples, row));
        Table edges = program.mirrors().filled(triples.term(row, TripleTable.PREDICATE));
        if (edges != null) {
          mirror(row, edges);
        }
      } else if (!Marks.isOld(triples, row) && triples.isAlive(row)) {
        triples.kill(row); // It was asserted and retracted again.
        changes.changed(triples, row);
      }
    }
  }

  private boolean isUnfollowed(int row) {
    return Asserted.now(triples, row) != Marks.isExplicit(triples, row);
  }

  private void fillNewMirrors() {
    for (Int2ObjectMap.Entry<Table> mirror : program.mirrors().coming().int2ObjectEntrySet()) {
      triples
          .current()
          .match(Ids.NONE, mirror.getIntKey(), Ids.NONE)
          .forEach(
              row -> {
                if (Marks.isExplicit(triples, row)) {
                  mirror(row, mirror.getValue());
                }
              });
    }
  }

  private void mirror(int row, Table edges) {
    int[] edge = {triples.term(row, TripleTable.SUBJECT), triples.term(row, TripleTable.OBJECT)};
    derivations.setExplicit(
        edges, edges.findOrAppend(edge, edges.inOrder()), Marks.isExplicit(triples, row));
  }

  private void clearExplicit(Table table) {
    forEachFact(table, row -> derivations.setExplicit(table, row, false));
  }

  private static void forEachFact(Table table, IntConsumer action) {
    table.current().match(new int[table.arity()]).forEach(action);
  }
}
