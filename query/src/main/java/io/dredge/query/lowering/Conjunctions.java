package io.dredge.query.lowering;

import static java.util.Objects.requireNonNullElse;

import io.dredge.query.goal.ActiveGraph;
import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/** Puts goals together. */
record Conjunctions(Lowering lowering, Environ at) {
  /** The goals of one group, in the order of the text. */
  Goal.Conjunction of(List<Goal> goals) {
    return close(flatten(goals, Vars.NONE));
  }

  /**
   * Takes apart the nested groups that read nothing which their neighbours bind, so that the
   * planner can mix them.
   *
   * @param around what may be bound besides
   */
  List<Goal> flatten(List<Goal> goals, Vars around) {
    Int2IntOpenHashMap binders = null;
    List<Goal> flat = new ArrayList<>();
    for (Goal goal : goals) {
      if (!(goal instanceof Goal.Conjunction group)
          || (goal.signature().varies() && (goals.size() > 1 || !around.isEmpty()))) {
        flat.add(conjunct(goal));
        continue;
      }
      Signature own = group.signature();
      Vars indirect = indirect(group);
      if (!indirect.isEmpty() && (goals.size() > 1 || !around.isEmpty())) {
        binders = binders == null ? binders(goals) : binders;
        Int2IntOpenHashMap counts = binders;
        if (onlyHashes(
            group, own.possible().where(each -> around.has(each) || counts.get(each) > 1))) {
          flat.add(apart(group));
          continue;
        }
      }
      boolean meets = own.reads().meets(around);
      for (int register : own.reads().registers()) {
        binders = binders == null ? binders(goals) : binders;
        meets |= binders.get(register) > (own.possible().has(register) ? 1 : 0);
      }
      if (meets) {
        flat.add(conjunct(group));
      } else {
        flat.addAll(group.conjuncts());
      }
    }
    return flat;
  }

  /** The registers that a goal may bind, and that no index can be asked about. */
  private static Vars indirect(Goal goal) {
    Vars found = goal.signature().possible().minus(goal.signature().certain());
    if (goal instanceof Goal.Conjunction group) {
      IntArrayList assigned = new IntArrayList();
      for (Goal each : group.conjuncts()) {
        if (each instanceof Goal.Assignment assignment) {
          assigned.add(assignment.register());
        }
      }
      return found.or(vars(assigned));
    }
    return found;
  }

  /** Whether a goal that is joined on these registers would be run whole for each row. */
  boolean onlyHashes(Goal goal, Vars shared) {
    Vars open = shared.where(each -> each != at.graph().register() && !at.isFixed(each));
    return !open.isEmpty() && indirect(goal).hasAll(open) && !goal.callsService();
  }

  private static Int2IntOpenHashMap binders(List<Goal> goals) {
    Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
    for (Goal goal : goals) {
      for (int register : goal.signature().possible().registers()) {
        counts.addTo(register, 1);
      }
    }
    return counts;
  }

  /**
   * The conjunction of goals that are flat. It can supply the active graph to those that need it.
   */
  Goal.Conjunction close(List<Goal> flat) {
    IntArrayList used = new IntArrayList();
    IntArrayList certain = new IntArrayList();
    IntArrayList possible = new IntArrayList();
    IntArrayList reads = new IntArrayList();
    boolean varies = false;
    boolean needsGraph = false;
    for (Goal goal : flat) {
      Signature each = goal.signature();
      append(used, each.used());
      if (!goal.isHint()) {
        append(certain, each.certain());
        append(possible, each.possible());
        append(reads, each.reads());
      }
      varies |= each.varies();
      needsGraph |= each.needs().has(at.graph().register());
    }
    List<Goal> conjuncts = flat;
    if (needsGraph && at.graph() instanceof ActiveGraph.Each each) {
      possible.add(each.register());
      if (!(flat.get(0) instanceof Goal.GraphNames names
          && names.graph().register() == each.register())) {
        conjuncts = new ArrayList<>(flat);
        conjuncts.add(
            0, new Goal.GraphNames(Signature.binding(Vars.of(each.register())), each, true));
      }
    }
    return new Goal.Conjunction(
        new Signature(vars(used), vars(certain), vars(possible), Vars.NONE, vars(reads), varies),
        conjuncts);
  }

  private static void append(IntArrayList list, Vars more) {
    list.addElements(list.size(), more.registers());
  }

  private static Vars vars(IntList list) {
    return list.isEmpty() ? Vars.NONE : Vars.of(list.toIntArray());
  }

  /**
   * Wraps a goal so that it means a join whatever is bound, though it may need the active graph.
   */
  Goal conjunct(Goal goal) {
    Signature own = goal.signature();
    if (goal instanceof Goal.Modifier || (goal instanceof Goal.Conjunction && own.varies())) {
      return apart(goal);
    } else if (goal instanceof Goal.Conjunction && !own.reads().isEmpty()) {
      Signature outside =
          new Signature(own.used(), own.certain(), own.possible(), Vars.NONE, Vars.NONE, false);
      return new Goal.Hidden(
          outside, goal, lowering.scratches(own.reads().registers().length), at.pins());
    }
    return goal;
  }

  /** The goal as a subquery, whose solutions can be kept. */
  Goal apart(Goal goal) {
    Signature own = goal.signature();
    Vars graph = at.graphIn(own.used());
    Signature outside =
        new Signature(
            own.used(), own.certain().minus(graph), own.possible(), graph, Vars.NONE, own.varies());
    return new Goal.Subquery(outside, goal, passable(goal), at.pins());
  }

  /** As {@link #conjunct}, and needing nothing. */
  Goal standalone(Goal goal) {
    Goal conjunct = conjunct(goal);
    return at.graphIn(conjunct.signature().needs()).isEmpty() ? conjunct : close(List.of(conjunct));
  }

  private static Vars passable(Goal goal) {
    if (goal instanceof Goal.Sliced) {
      return Vars.NONE;
    } else if (goal instanceof Goal.Grouped grouped) {
      return passable(grouped.input()).and(Vars.of(grouped.keys()));
    } else if (goal instanceof Goal.Modifier modifier) {
      return passable(modifier.input());
    }
    return goal.signature().certain().minus(goal.signature().reads());
  }

  Goal alternatives(List<Goal> goals) {
    List<Goal> branches = new ArrayList<>();
    IntArrayList used = new IntArrayList();
    IntArrayList possible = new IntArrayList();
    Vars certain = null;
    boolean varies = false;
    for (Goal goal : goals) {
      Goal branch = standalone(goal);
      Signature each = branch.signature();
      branches.add(branch);
      append(used, each.used());
      append(possible, each.possible());
      certain = certain == null ? each.certain() : certain.and(each.certain());
      varies |= each.varies();
    }
    return new Goal.Alternatives(
        new Signature(
            vars(used),
            requireNonNullElse(certain, Vars.NONE),
            vars(possible),
            Vars.NONE,
            Vars.NONE,
            varies),
        branches);
  }
}
