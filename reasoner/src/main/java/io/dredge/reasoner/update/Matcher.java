package io.dredge.reasoner.update;

import io.dredge.reasoner.compile.CompiledComponents;
import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.compile.Instances;
import io.dredge.reasoner.join.BatchJoin;
import io.dredge.reasoner.join.Join;
import io.dredge.reasoner.join.RowFilter;
import io.dredge.reasoner.join.View;
import io.dredge.reasoner.strata.Dispatch;
import io.dredge.reasoner.strata.Placement;
import io.dredge.reasoner.strata.Trigger;
import io.dredge.store.table.Table;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Finds the rule instances that an update ends or starts, each exactly once, and counts them as
 * derivations.
 */
public final class Matcher {

  private static final AtomicLong UPDATES = new AtomicLong();

  private final Derivations derivations;
  private final ConnectedComponents components;
  private final Firing firing;
  private final Map<Placement, IntList> lostEdges = new LinkedHashMap<>();

  private final DeltaPartition partition = new DeltaPartition();

  /** Changes with each update and each round, which tells rules to look at their plans. */
  private long round = UPDATES.incrementAndGet() << 32;

  /** The join is only borrowed, for its buffers. */
  public Matcher(Derivations derivations, BatchJoin join) {
    this.derivations = derivations;
    this.firing = new Firing(derivations, join);
    this.components = new ConnectedComponents(derivations);
  }

  /** Ends all instances of a producer, as they were counted before the rules changed. */
  public void retire(Placement placement) {
    if (placement.producer() instanceof CompiledRule) {
      firing.fireAll(placement, Marks.ALL_OLD, Counting.RETIRE);
    } else if (placement.producer() instanceof CompiledComponents) {
      components.countAll(placement, Counting.RETIRE);
    }
  }

  /**
   * Ends all instances of a plain rule in the middle of an update, which has not come to its
   * stratum yet.
   */
  public void withdraw(Placement placement) {
    firing.fireAll(placement, Marks.ALL_OLD, Counting.LOSE);
  }

  /**
   * Moves those of a producer's derivations to the other counter that a change of strata has put in
   * the wrong one.
   */
  public void recount(Placement placement) {
    for (int[] heads : derivations.program().miscounted(placement)) {
      if (placement.producer() instanceof CompiledRule) {
        firing.fireAll(placement, Marks.ALL_OLD, Counting.RECOUNT, heads);
      } else if (placement.producer() instanceof CompiledComponents) {
        components.countAll(placement, Counting.RECOUNT);
      }
    }
  }

  /** Ends the instances that the lower strata's changes end. */
  public void loseByLowerStrata(Agenda agenda) {
    round++;
    for (Agenda.TriggerDelta triggered : agenda.triggered) {
      Placement placement = triggered.trigger().placement();
      IntList rows = triggered.ending();
      if (!derivations.isCounted(placement) || rows.isEmpty()) {
        continue;
      }
      if (placement.producer() instanceof CompiledRule) {
        firing.fire(triggered.trigger(), rows, Marks.LOSING, round, false);
      } else if (placement.producer() instanceof CompiledComponents) {
        components.split(agenda, placement, rows, (table, row) -> true);
      }
    }
  }

  /**
   * Ends the surviving recursive instances that have a fact of Δ. Connected components hold
   * together along edges that are {@code certain} to stay.
   */
  public void loseBy(Agenda agenda, FactList delta, FactTest certain) {
    applyRecursive(agenda, delta, false);
    lostEdges.forEach((placement, edges) -> components.split(agenda, placement, edges, certain));
    lostEdges.clear();
  }

  /**
   * Starts the instances that the lower strata's changes start, and all instances of fresh
   * producers.
   */
  void gainByLowerStrata(Agenda agenda) {
    round++;
    for (Agenda.TriggerDelta triggered : agenda.triggered) {
      if (derivations.isCounted(triggered.trigger().placement())) {
        gain(triggered.trigger(), triggered.starting(), Marks.GAINING);
      }
    }
    for (Placement placement : agenda.fresh) {
      if (placement.producer() instanceof CompiledComponents) {
        components.connectAll(placement);
      } else if (!derivations.isSuspended(placement)) {
        firing.fireAll(placement, Marks.GAINING, Counting.GAIN);
      }
    }
    agenda.broken.forEach(components::reconnect);
  }

  /** Starts the recursive instances that have a fact of Δ. */
  void gainBy(Agenda agenda, FactList delta) {
    applyRecursive(agenda, delta, true);
  }

  /**
   * Gives the head of each untouched recursive instance that has this fact and otherwise only facts
   * that the filter accepts. Each rule stops once it has looked at {@code mostRows}.
   */
  public void forEachConsequence(
      Agenda agenda, Table table, int row, RowFilter filter, long mostRows, FactListener heads) {
    Dispatch<Trigger> recursive = agenda.stratum.recursive();
    if (recursive == null) {
      return;
    }
    for (List<Trigger> channel : recursive.find(table, row)) {
      for (Trigger trigger : channel) {
        if (derivations.isCounted(trigger.placement())
            && trigger.placement().producer() instanceof CompiledRule rule) {
          Join join = rule.forward(trigger.position(), round);
          join.start(row, Marks.UNTOUCHED, filter);
          long instances = 0;
          for (; join.next(mostRows); instances++) {
            heads.changed(
                rule.head().table(), rule.head().table().find(join.registers(), rule.head().at()));
          }
          derivations.work().forward(trigger.placement(), instances, 1 + join.takeExamined());
        }
      }
    }
  }

  /** The counted rules whose heads may match the fact. Those that need no join come first. */
  public List<Placement> rulesFor(Table table, int row) {

    List<Placement> rules = new ArrayList<>(2);
    for (List<Placement> channel : derivations.program().writers().find(table, row)) {
      for (Placement placement : channel) {
        if (derivations.isCounted(placement)) {
          rules.add(placement.producer().atoms().size() == 1 ? 0 : rules.size(), placement);
        }
      }
    }
    return rules;
  }

  /** The untouched instances of a rule that have this head. */
  public Instances backward(Placement placement, int row, boolean hedged) {
    return ((CompiledRule) placement.producer()).instances(row, Marks.UNTOUCHED, hedged, round);
  }

  /** Moves to the next of those, and counts the work. */
  public boolean next(Placement placement, Instances backward) {
    boolean found = backward.next();
    derivations.work().backward(placement, backward.takeExamined());
    return found;
  }

  private void applyRecursive(Agenda agenda, FactList delta, boolean gaining) {
    Dispatch<Trigger> recursive = agenda.stratum.recursive();
    round++;
    if (recursive != null) {
      delta.forEach((table, row) -> partition.add(recursive, table, row));
      partition.drain(
          gaining ? (trigger, rows) -> gain(trigger, rows, Marks.INSERTING) : this::lose);
    }
  }

  private void lose(Trigger trigger, IntList rows) {
    Placement placement = trigger.placement();
    if (!derivations.isCounted(placement)) {
      return;
    }
    if (placement.producer() instanceof CompiledRule) {
      firing.fire(trigger, rows, Marks.DELETING, round, false);
    } else {
      lostEdges.computeIfAbsent(placement, key -> new IntArrayList()).addAll(rows);
    }
  }

  private void gain(Trigger trigger, IntList rows, View view) {
    Placement placement = trigger.placement();
    if (placement.producer() instanceof CompiledComponents) {
      components.connect(placement, rows);
    } else if (placement.producer() instanceof CompiledRule
        && !rows.isEmpty()
        && !derivations.isSuspended(placement)) {
      firing.fire(trigger, rows, view, round, true);
    }
  }
}
