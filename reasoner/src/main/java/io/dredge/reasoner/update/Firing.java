package io.dredge.reasoner.update;

import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.join.BatchJoin;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.join.Plan;
import io.dredge.reasoner.join.View;
import io.dredge.reasoner.strata.Placement;
import io.dredge.reasoner.strata.Trigger;
import io.dredge.store.table.Batch;
import io.dredge.store.table.Table;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntImmutableList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;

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
      run(trigger.placement(), gaining ? Counting.GAIN : Counting.LOSE, rows.size());
    }
  }

  /** Counts all instances that the view has. */
  void fireAll(Placement placement, View view, Counting counting) {
    fireAll(placement, view, counting, IntArrays.EMPTY_ARRAY);
  }

  /** The same for those whose heads have these terms, in the columns for which one is given. */
  void fireAll(Placement placement, View view, Counting counting, int[] terms) {
    CompiledRule rule = (CompiledRule) placement.producer();
    if (!rule.mayHaveInstances()) {
      return;
    }
    int[] at = rule.head().at();
    Plan plan =
        rule.whole(
            IntImmutableList.toList(
                IntStream.range(0, terms.length)
                    .filter(column -> terms[column] != Ids.NONE)
                    .map(column -> at[column])));
    int[] registers = plan.constants().clone();
    for (int column = 0; column < terms.length; column++) {
      if (registers[at[column]] == Ids.NONE) {
        registers[at[column]] = terms[column];
      } else if (terms[column] != Ids.NONE && terms[column] != registers[at[column]]) {
        return;
      }
    }
    join.start(plan, view, registers);
    run(placement, counting, 1);
  }

  private void run(Placement placement, Counting counting, int starts) {
    Pattern head = placement.producer().head();
    long instances = 0;
    try {
      for (Batch batch = join.next(); batch != null; batch = join.next()) {
        instances += batch.size();
        head.table().find(batch, head.at());
        if (counting == Counting.GAIN) {
          gain(placement, head, batch);
        } else {
          count(counting, placement, head.table(), batch);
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

  private void count(Counting counting, Placement placement, Table table, Batch batch) {
    for (int i = 0; i < batch.size(); i++) {
      derivations.count(counting, placement, table, batch.rows()[i]);
    }
  }
}
