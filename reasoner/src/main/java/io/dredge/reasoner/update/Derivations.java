package io.dredge.reasoner.update;

import io.dredge.reasoner.compile.CompiledGrouping;
import io.dredge.reasoner.strata.Placement;
import io.dredge.reasoner.strata.Program;
import io.dredge.reasoner.strata.Stratum;
import io.dredge.reasoner.strata.Trigger;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Counts the derivations of one update as they come and go, and keeps an agenda for each stratum
 * that has something to do. Strata without an agenda cost nothing.
 */
public final class Derivations {
  private final Store store;
  private final Program program;
  private final Counters counters;
  private final Work work;
  private final Ceiling ceiling;
  private final Map<Stratum, Agenda> agendas = new Object2ObjectLinkedOpenHashMap<>();
  private final Queue<Agenda> waiting = new PriorityQueue<>(Agenda.ORDER);
  private final Map<List<Trigger>, Agenda.Delta> deltas = new IdentityHashMap<>();

  private final Set<Placement> fresh = new ObjectOpenHashSet<>();
  private final Set<Placement> suspended = new ObjectOpenHashSet<>(0);
  private final FactList addedAtOnce = new FactList();
  private final FactList gone = new FactList();

  private @Nullable Agenda recent;
  private @Nullable Agenda running;
  private @Nullable FactTest watched;
  private boolean alarmed;

  public Derivations(Store store, Program program, Counters counters, Work work, Ceiling ceiling) {
    this.store = store;
    this.program = program;
    this.counters = counters;
    this.work = work;
    this.ceiling = ceiling;
  }

  public Store store() {
    return store;
  }

  public Program program() {
    return program;
  }

  public Work work() {
    return work;
  }

  /** The lowest stratum that has something to do, or null at the end. */
  public @Nullable Agenda nextAgenda() {
    if (waiting.isEmpty()) {
      return null;
    }
    running = waiting.remove();
    return running;
  }

  /**
   * Notes that none of a producer's instances are counted, so that deletion leaves it out and
   * insertion finds them all.
   */
  public void markFresh(Placement placement) {
    if (!(placement.producer() instanceof CompiledGrouping) && fresh.add(placement)) {
      agenda(placement.stratum()).fresh.add(placement);
    }
  }

  /** Leaves a producer out of the rest of the update. None of its instances may be counted. */
  public void suspend(Placement placement) {
    suspended.add(placement);
  }

  public boolean isSuspended(Placement placement) {
    return !suspended.isEmpty() && suspended.contains(placement);
  }

  /** Whether the producer's old instances are counted: it is neither fresh nor suspended. */
  public boolean isCounted(Placement placement) {
    return (fresh.isEmpty() || !fresh.contains(placement)) && !isSuspended(placement);
  }

  /** Whether the update has come as far as this stratum. */
  public boolean hasPassed(Stratum stratum) {
    return running != null && Agenda.ORDER.compare(newAgenda(stratum), running) <= 0;
  }

  /** Raises the alarm, once, when a stratum's net change has a fact that passes the test. */
  public void watchFor(FactTest test) {
    watched = test;
  }

  /** Whether the alarm has been raised since the last call. */
  public boolean takeAlarm() {
    boolean raised = alarmed;
    alarmed = false;
    return raised;
  }

  /** Puts a fact in E or takes it out. */
  public void setExplicit(Table table, int row, boolean explicit) {
    if (Marks.isExplicit(table, row) == explicit) {
      return;
    }
    Marks.setExplicit(table, row, explicit);
    if (!counters.add(table, row, false, explicit ? 1 : -1)) {
      throw new IllegalStateException("A derivation counter would wrap");
    }
    Stratum stratum = program.stratumOf(table, row);
    if (!explicit) {
      queueLost(agenda(stratum), table, row);
    } else if (running == null && !Marks.isOld(table, row) && stratum.recursive() == null) {
      addAtOnce(stratum, table, row);
    } else {
      queueGained(agenda(stratum), table, row);
    }
  }

  /**
   * A new explicit fact that its own stratum does not read needs no visit there. A bulk load then
   * passes over its rows in order.
   */
  private void addAtOnce(Stratum stratum, Table table, int row) {
    Marks.add(table, row, false);
    addedAtOnce.add(table, row);
    trigger(stratum, table, row, true);
  }

  /** Counts a new derivation. */
  void gain(Placement placement, Table table, int row) {
    Stratum stratum = program.stratumOf(placement, row);
    increment(placement, table, row, placement.isRecursiveFor(stratum));
    // A higher stratum may yet delete a fact that holds now.
    if (running == null || stratum != running.stratum || !Marks.isCurrent(table, row)) {
      queueGained(agenda(stratum), table, row);
      if (!Marks.isOld(table, row)) {
        ceiling.noteNewFact(placement);
      }
    }
  }

  void count(Counting counting, Placement placement, Table table, int row) {
    switch (counting) {
      case GAIN -> gain(placement, table, row);
      case LOSE -> {
        Stratum stratum = program.stratumOf(placement, row);
        decrement(placement, table, row, placement.isRecursiveFor(stratum));
        queueLost(agenda(stratum), table, row);
      }
      case RETIRE -> {
        decrement(placement, table, row, program.wasRecursive(placement, row));
        queueLost(agenda(program.stratumOf(table, row)), table, row);
      }
      case RECOUNT -> {
        boolean recursive = placement.isRecursiveFor(program.stratumOf(placement, row));
        if (recursive != program.wasRecursive(placement, row)) {
          decrement(placement, table, row, !recursive);
          increment(placement, table, row, recursive);
        }
      }
    }
  }

  private void increment(Placement placement, Table table, int row, boolean recursive) {
    if (!counters.add(table, row, recursive, 1)) {
      throw new LimitException(
          "one fact has more than " + Integer.toUnsignedString(-1) + " derivations",
          placement.source());
    }
  }

  private void decrement(Placement placement, Table table, int row, boolean recursive) {
    if (!counters.add(table, row, recursive, -1)) {
      throw new IllegalStateException("A derivation was not counted: " + placement.source());
    }
  }

  /** Forgets all derivations of a fact. */
  public void forget(Table table, int row) {
    boolean explicit = Marks.isExplicit(table, row);
    table.setCounter(
        row, Counters.NONRECURSIVE_COLUMN, explicit && counters != Counters.NONE ? 1 : 0);
    table.setCounter(row, Counters.RECURSIVE_COLUMN, 0);
    Marks.setConnected(table, row, false);
    if (!explicit) {
      queueLost(agenda(program.stratumOf(table, row)), table, row);
    }
  }

  /** Moves facts from Δ to D. */
  public void delete(Agenda agenda, FactList facts) {
    facts.forEachState(Marks::delete);
    for (int i = 0; i < facts.size(); i++) {
      agenda.deleted.add(facts.table(i), facts.row(i));
    }
    work.deleted(facts.size());
  }

  /** One-step rederivation: hands the stratum's deleted facts that still hold to insertion. */
  public void rederive(Agenda agenda, FactTest holds) {

    agenda.deleted.forEach(
        (table, row) -> {
          if (holds.test(table, row)) {
            queueGained(agenda, table, row);
          }
        });
  }

  /** Passes a finished stratum's net change on to the higher strata that read it. */
  public void publish(Agenda agenda) {
    agenda.deleted.forEach(
        (table, row) -> {
          if (Marks.isAdded(table, row)) {
            // To the higher strata it is a fact that nothing has happened to.
            Marks.keep(table, row);

          } else {
            gone.add(table, row);
            trigger(agenda.stratum, table, row, false);
          }
        });
    agenda.added.forEach((table, row) -> trigger(agenda.stratum, table, row, true));
  }

  /** Makes the new materialisation the old one, and tells of each fact that came or went. */
  public void close(FactListener changes) {
    gone.forEach(
        (table, row) -> {
          table.kill(row);
          changes.changed(table, row);
        });
    FactListener keep =
        (table, row) -> {
          changes.changed(table, row);
          Marks.keep(table, row);
        };
    agendas.values().forEach(agenda -> agenda.added.forEach(keep));
    addedAtOnce.forEach(keep);
  }

  private void trigger(Stratum stratum, Table table, int row, boolean added) {
    if (watched != null && watched.test(table, row)) {
      watched = null;
      alarmed = true;
    }
    List<List<Trigger>> channels = program.readers().find(table, row);
    for (int i = 0; i < channels.size(); i++) {
      Agenda.Delta delta = deltas.get(channels.get(i));
      if (delta == null) {
        delta = new Agenda.Delta(new IntArrayList(), new IntArrayList());
        deltas.put(channels.get(i), delta);
        for (Trigger trigger : channels.get(i)) {
          if (trigger.placement().stratum() != stratum) {
            agenda(trigger.placement().stratum())
                .triggered
                .add(new Agenda.TriggerDelta(trigger, delta));
          }
        }
      }
      (added ? delta.added() : delta.removed()).add(row);
    }
  }

  private Agenda agenda(Stratum stratum) {
    if (recent == null || recent.stratum != stratum) {
      recent = agendas.get(stratum);
      if (recent == null) {
        recent = newAgenda(stratum);
        agendas.put(stratum, recent);
        waiting.add(recent);
      }
    }
    return recent;
  }

  /**
   * What depends on a diverging rule comes last. The update then learns in time whether to suspend
   * that rule.
   */
  private Agenda newAgenda(Stratum stratum) {
    return new Agenda(stratum, program.nonmonotone().isAfterDiverging(stratum));
  }

  private static void queueLost(Agenda agenda, Table table, int row) {
    if (Marks.enterLost(table, row)) {
      agenda.lost.add(table, row);
    }
  }

  private static void queueGained(Agenda agenda, Table table, int row) {
    if (Marks.enterGained(table, row)) {
      agenda.gained.add(table, row);
    }
  }
}
