package io.dredge.reasoner.update;

import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.join.BatchJoin;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.join.Plan;
import io.dredge.reasoner.join.View;
import io.dredge.reasoner.strata.Placement;
import io.dredge.reasoner.strata.Program;
import io.dredge.reasoner.strata.Trigger;
import io.dredge.store.table.Batch;
import io.dredge.store.table.Table;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Runs a rule's join to its end, and counts a derivation of each head. No join sees what that does
 * to a head until the round is over.
 */
final class Firing {
  private final Derivations derivations;
  private final BatchJoin join;

  Firing(Derivations derivations, BatchJoin join) {
    this.derivations = derivations;
    this.join = join;
  }

  /** Starts or ends the instances that have one of these facts at the trigger's position. */
  void fire(Trigger trigger, IntList rows, View view, long round, boolean gaining) {
    CompiledRule rule = (CompiledRule) trigger.placement().producer();
    if (rule.mayHaveInstances()) {
      join.start(rule.forward(trigger.position(), round).plan(), view, rows);
      run(trigger.placement(), gaining ? null : derivations.program(), rows.size());
    }
  }

  /**
   * Starts all instances that the view has, or ends them if they were counted under an {@code
   * owner}.
   */
  void fireAll(Placement placement, View view, @Nullable Program owner) {
    CompiledRule rule = (CompiledRule) placement.producer();
    if (rule.mayHaveInstances()) {
      Plan plan = rule.whole();
      join.start(plan, view, plan.constants());
      run(placement, owner, 1);
    }
  }

  private void run(Placement placement, @Nullable Program owner, int starts) {
    Pattern head = placement.producer().head();
    long instances = 0;
    try {
      for (Batch batch = join.next(); batch != null; batch = join.next()) {
        instances += batch.size();
        head.table().find(batch, head.at());
        if (owner == null) {
          gain(placement, head, batch);
        } else {
          lose(placement, owner, head.table(), batch);
        }
      }
    } catch (OutOfMemoryError e) {
      throw LimitException.ofHeap(placement.source());
    } finally {
      derivations.work().forward(placement, instances, starts + join.takeExamined());
    }
  }

  private void gain(Placement placement, Pattern head, Batch batch) {
    Table table = head.table();
    int[] rows = batch.rows();
    for (int i = 0; i < batch.size(); i++) {
      // An earlier instance of the batch may have brought the same head.
      int row =
          rows[i] != 0 ? rows[i] : table.findOrAppend(batch.values(), i * batch.width(), head.at());
      derivations.gain(placement, table, row);
    }
  }

  private void lose(Placement placement, Program owner, Table table, Batch batch) {
    for (int i = 0; i < batch.size(); i++) {
      derivations.lose(placement, owner, table, batch.rows()[i]);
    }
  }
}
