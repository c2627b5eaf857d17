package io.dredge.reasoner.compile;

import io.dredge.reasoner.join.Join;
import io.dredge.store.table.Table;

/**
 * The instances of one rule that derive one fact, one after another. This is the step that both
 * backward searches take: Backward/Forward's Check, and the search for a proof to show.
 */
public final class Instances {
  private final CompiledRule rule;

  /** The positions of the positive atoms. */
  private final int[] premises;

  private final Join join;

  Instances(CompiledRule rule, int[] premises, Join join) {
    this.rule = rule;
    this.premises = premises;
    this.join = join;
  }

  public CompiledRule rule() {
    return rule;
  }

  /** Moves to the next instance, if there is one. */
  public boolean next() {
    return join.next();
  }

  /** The number of facts that an instance rests on. */
  public int premises() {
    return premises.length;
  }

  public Table table(int premise) {
    return rule.atoms().get(premises[premise]).table();
  }

  public int row(int premise) {
    return join.row(premises[premise]);
  }

  /** The ids of the rule's variables, in their order, and then of its constants. */
  public int[] registers() {
    return join.registers();
  }

  /** The rows looked at since the last call of this method. */
  public long takeExamined() {
    return join.takeExamined();
  }
}
