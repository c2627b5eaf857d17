package io.dredge.reasoner.compile;

import io.dredge.reasoner.join.Join;
import io.dredge.store.table.Table;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The instances of one rule that derive one fact, one after another. This is the step that both
 * backward searches take: Backward/Forward's Check, and the search for a proof to show.
 *
 * <p>A plan suits the average fact, and can meet a term with a hundred thousand rows where another
 * atom has five. So a join that goes on for long takes turns with rivals that start from other
 * atoms, until one of them has been through all instances.
 */
public final class Instances {
  /** The rows that the planned join looks at in one turn. Its rivals share a quarter of that. */
  private static final int TURN = 64;

  private final CompiledRule rule;

  /** The positions of the positive atoms. */
  private final int[] premises;

  private final Join planned;
  private final Supplier<List<Join>> startRivals;
  private @Nullable List<Join> rivals;

  /** The join whose turn it is: 0 for the planned one, and then the rivals. */
  private int turn;

  private Join join;
  private long leftOfTurn = TURN;
  private long examined;

  Instances(CompiledRule rule, int[] premises, Join planned, Supplier<List<Join>> startRivals) {
    this.rule = rule;
    this.premises = premises;
    this.planned = planned;
    this.startRivals = startRivals;
    join = planned;
  }

  public CompiledRule rule() {
    return rule;
  }

  /** Moves to the next instance, if there is one. */
  public boolean next() {
    while (true) {
      boolean found = join.next(leftOfTurn);
      long rows = join.takeExamined();
      examined += rows;
      leftOfTurn -= rows;
      if (found || join.isOver()) {
        return found;
      }
      rivals = rivals == null ? startRivals.get() : rivals;
      turn = (turn + 1) % (rivals.size() + 1);
      join = turn == 0 ? planned : rivals.get(turn - 1);
      leftOfTurn = turn == 0 ? TURN : Math.max(1, TURN / (4 * rivals.size()));
    }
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
    long count = examined;
    examined = 0;
    return count;
  }
}
