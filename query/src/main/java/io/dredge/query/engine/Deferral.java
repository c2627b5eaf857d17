package io.dredge.query.engine;

import com.google.common.collect.Lists;
import io.dredge.query.goal.Formula;
import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Argument;
import io.dredge.query.operator.Execution;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectArrayMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The expressions whose values go nowhere but to the reader. They are computed as rows are read, so
 * their values need no ids and take no memory.
 */
final class Deferral {
  private final Execution execution;
  private final Int2ObjectMap<Argument> deferred = new Int2ObjectArrayMap<>();

  Deferral(Execution execution) {
    this.execution = execution;
  }

  /** What to compute for the register, or null if the plan binds it. */
  @Nullable Argument of(int register) {
    return deferred.get(register);
  }

  /** The goal without those expressions. */
  Goal strip(Goal goal) {
    return strip(goal, Vars.NONE);
  }

  private Goal strip(Goal goal, Vars usedAbove) {
    if (goal instanceof Goal.Sliced sliced) {
      return new Goal.Sliced(
          sliced.signature(), strip(sliced.input(), usedAbove), sliced.offset(), sliced.limit());
    } else if (goal instanceof Goal.Sorted sorted && sorted.distinct() == null) {
      Vars used = sorted.keys().stream().map(Formula::used).reduce(usedAbove, Vars::or);
      return new Goal.Sorted(
          sorted.signature(),
          strip(sorted.input(), used),
          sorted.keys(),
          sorted.criteria(),
          sorted.wanted(),
          null);
    } else if (goal instanceof Goal.Conjunction conjunction) {
      for (Goal conjunct : conjunction.conjuncts()) {
        if (conjunct instanceof Goal.Assignment) {
          return new Goal.Conjunction(
              conjunction.signature(), strip(conjunction.conjuncts(), usedAbove));
        }
      }
    }
    return goal;
  }

  private List<Goal> strip(List<Goal> goals, Vars usedAbove) {
    Int2IntOpenHashMap users = new Int2IntOpenHashMap();
    for (Goal goal : goals) {
      for (int register : goal.signature().used().registers()) {
        users.addTo(register, 1);
      }
    }
    List<Goal> kept = new ArrayList<>();
    Vars boundLater = Vars.NONE;
    for (Goal goal : Lists.reverse(goals)) {
      Signature own = goal.signature();
      if (goal instanceof Goal.Assignment assignment
          && assignment.formula().argument().register() < 0
          && users.get(assignment.register()) == 1
          && execution.constant(assignment.register()) == Ids.NONE
          && !usedAbove.has(assignment.register())
          && !own.reads().meets(boundLater)
          && (!own.varies() || kept.isEmpty())) {
        deferred.put(assignment.register(), assignment.formula().argument());
      } else {
        kept.add(goal);
      }
      boundLater = boundLater.or(own.possible());
    }
    Collections.reverse(kept);
    return kept;
  }
}
