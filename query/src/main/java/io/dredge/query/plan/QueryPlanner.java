package io.dredge.query.plan;

import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Pins;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Adaptive;
import io.dredge.query.operator.Aggregator;
import io.dredge.query.operator.Argument;
import io.dredge.query.operator.Branches;
import io.dredge.query.operator.Chain;
import io.dredge.query.operator.Deduplication;
import io.dredge.query.operator.Enumeration;
import io.dredge.query.operator.Execution;
import io.dredge.query.operator.Gathering;
import io.dredge.query.operator.HashJoin;
import io.dredge.query.operator.Lazy;
import io.dredge.query.operator.OneByOne;
import io.dredge.query.operator.Operator;
import io.dredge.query.operator.OptionalJoin;
import io.dredge.query.operator.SemiJoin;
import io.dredge.query.operator.ServiceCall;
import io.dredge.query.operator.Sieve;
import io.dredge.query.operator.Sorting;
import io.dredge.query.operator.Window;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Makes operators of goals. A goal takes its neighbours' bindings wherever that keeps its meaning,
 * so most joins are lookups in an index. The rest are hash joins.
 */
public final class QueryPlanner {
  private static final int SMALL_TABLE = 8;
  private static final double LEAST_SHARE = 0.02;

  /** A subquery is run whole from the start if running it key by key looks so many times dearer. */
  private static final double CLEARLY_DEARER = 8;

  private final Execution execution;
  private final Outline outline;
  private final CostModel model;
  private final Scans scans;
  private final Vars presets;

  /** {@code presets} are the registers that the request binds. */
  public QueryPlanner(Execution execution, Vars presets, Outline outline) {
    this.execution = execution;
    this.presets = presets;
    this.outline = outline;
    model = new CostModel(execution);
    scans = new Scans(execution, model.statistics());
  }

  /** The operator for a whole query, which is to be opened with the execution's first row. */
  public Operator plan(Goal goal) {
    return plan(goal, new Inflow(presets, presets, 1, true));
  }

  /** The operator for the pattern of an {@code EXISTS} within an expression. */
  public Operator pattern(Goal.Existence existence) {
    Vars certain = presets.or(existence.pins().sure()).or(existence.signature().needs());
    return pinned(existence, new Inflow(certain, certain.or(existence.pins().unsure()), 1, false));
  }

  /** The operator for a goal whose rows will bind this register, and no other. */
  public Operator lookup(Goal goal, int register) {
    return plan(goal, fresh(Vars.of(register), Vars.NONE, 1, false));
  }

  Execution execution() {
    return execution;
  }

  CostModel model() {
    return model;
  }

  /** Plans when the operator is first needed, if ever. */
  Supplier<Operator> later(Supplier<Operator> planning) {
    return Lazy.of(outline.later(planning));
  }

  /** Of rows that start afresh with these registers. */
  Inflow fresh(Vars certain, Vars possible, double rows, boolean single) {
    return new Inflow(presets.or(certain), presets.or(certain).or(possible), rows, single);
  }

  Operator plan(Goal goal, Inflow in) {
    execution.spend(16);
    if (!outline.isKept()) {
      return operator(goal, in);
    }
    outline.enter(goal, in.possible(), in.rows() * model.of(goal, in.possible()).rows());
    return outline.leave(operator(goal, in));
  }

  private Operator operator(Goal goal, Inflow in) {
    if (goal instanceof Goal.Match match) {
      return scans.match(match, in.possible());
    } else if (goal instanceof Goal.Conjunction conjunction) {
      return conjunction(conjunction, in);
    } else if (goal instanceof Goal.Test test) {
      Argument argument = test.formula().argument();
      return new Sieve(execution, argument.decoded(), argument::holds);
    } else if (goal instanceof Goal.Assignment assignment) {
      Argument argument = assignment.formula().argument();
      return new Sieve(
          execution,
          argument.register() < 0 ? argument.decoded() : IntArrays.EMPTY_ARRAY,
          row -> row.unify(assignment.register(), argument.id(row, execution.terms())));
    } else if (goal instanceof Goal.Optional optional) {
      return new OptionalJoin(execution, plan(optional.right(), in.inBlocks()), optional.origin());
    } else if (goal instanceof Goal.Existence existence) {
      return new SemiJoin(
          execution, pinned(existence, in.inBlocks()), existence.origin(), existence.negated());
    } else if (goal instanceof Goal.Difference difference) {
      return new SemiJoin(
          execution, subtrahend(difference, in.inBlocks()), difference.origin(), true);
    } else if (goal instanceof Goal.Alternatives alternatives) {
      List<Operator> branches = new ArrayList<>();
      for (Goal branch : alternatives.branches()) {
        branches.add(plan(branch, in));
      }
      return new Branches(execution, branches);
    } else if (goal instanceof Goal.Hidden hidden) {
      return hidden(hidden, in);
    } else if (goal instanceof Goal.Subquery subquery) {
      return subquery(subquery, in);
    } else if (goal instanceof Goal.Modifier modifier) {
      return modifier(
          modifier,
          plan(
              modifier.input(),
              modifier instanceof Goal.Sliced sliced ? stoppingEarly(sliced, in) : in));
    } else if (goal instanceof Goal.Closure closure) {
      return new PathPlanner(this, closure).plan(in);
    } else if (goal instanceof Goal.GraphNames names) {
      return scans.names(names.graph());
    } else if (goal instanceof Goal.Candidates candidates) {
      return scans.candidates(candidates);
    }
    return table(goal, in);
  }

  private Operator conjunction(Goal.Conjunction conjunction, Inflow start) {
    List<Goal> goals = conjunction.conjuncts();
    if (goals.size() == 1 && !goals.get(0).isHint()) {
      return plan(goals.get(0), start);
    }
    IntList positions =
        new Ordering(model, goals, start.certain(), start.possible())
            .best(start.rows())
            .positions();
    List<Operator> links = new ArrayList<>();
    Inflow in = start;
    for (int i = 0; i < positions.size(); i++) {
      Goal goal = goals.get(positions.getInt(i));
      if (goal instanceof Goal.Remote && i > 0) {
        links = new ArrayList<>(List.of(new Gathering(execution, Chain.of(links))));
      }
      links.add(plan(goal, in));
      // Users expect a sorted subquery's order to outlast the joins after it, and batches mix rows.
      if (isSorted(goal) && i < positions.size() - 1 && !conjunction.callsService()) {
        links.add(new OneByOne(execution));
      }
      in = in.after(goal, model.of(goal, in.possible()).rows());
    }
    return Chain.of(links);
  }

  private static boolean isSorted(Goal goal) {
    if (goal instanceof Goal.Subquery subquery) {
      return isSorted(subquery.inner());
    } else if (goal instanceof Goal.Sliced || goal instanceof Goal.Unique) {
      return isSorted(((Goal.Modifier) goal).input());
    }
    return goal instanceof Goal.Sorted;
  }

  /** A query that stops early is worth less planning, unless its rows turn out to be few. */
  private Inflow stoppingEarly(Goal.Sliced sliced, Inflow in) {
    Goal input = sliced.input() instanceof Goal.Unique unique ? unique.input() : sliced.input();
    if (input instanceof Goal.Modifier || sliced.limit() == Long.MAX_VALUE) {
      return in;
    }
    double share =
        ((double) sliced.offset() + sliced.limit())
            / Math.max(1, model.of(input, in.possible()).rows());
    return new Inflow(
        in.certain(),
        in.possible(),
        in.rows() * Math.min(1, Math.max(LEAST_SHARE, share)),
        in.single());
  }

  private Operator modifier(Goal.Modifier modifier, Operator input) {
    if (modifier instanceof Goal.Sliced sliced) {
      return new Window(input, sliced.offset(), sliced.limit());
    } else if (modifier instanceof Goal.Unique unique) {
      return new Deduplication(execution, input, unique.registers());
    } else if (modifier instanceof Goal.Sorted sorted) {
      return new Sorting(execution, input, sorted.criteria(), sorted.wanted(), sorted.distinct());
    }
    Goal.Grouped grouped = (Goal.Grouped) modifier;
    return new Aggregator(execution, input, grouped.keys(), grouped.folds());
  }

  /** Inline data, or another endpoint's. */
  private Operator table(Goal goal, Inflow in) {
    boolean probed = in.possible().meets(goal.signature().used());
    if (goal instanceof Goal.Data data) {
      Operator rows = new Enumeration(execution, data.registers(), row -> data.cells());
      return probed && data.rows() > SMALL_TABLE ? hashJoin(goal, () -> rows, Vars.NONE, in) : rows;
    }
    Goal.Remote remote = (Goal.Remote) goal;
    Operator call =
        new ServiceCall(
            execution, remote.service(), remote.endpoint(), remote.variables(), remote.registers());
    return probed || in.single() ? call : hashJoin(goal, () -> call, Vars.NONE, in);
  }

  private Operator hashJoin(Goal goal, Supplier<Operator> side, Vars context, Inflow in) {
    Signature own = goal.signature();
    outline.method("hash join");
    Vars met = own.possible().and(in.possible()).minus(context);
    return new HashJoin(
        execution,
        side,
        context.registers(),
        (met.meets(own.certain()) ? met.and(own.certain()) : met).registers(),
        own.possible().registers());
  }

  private Operator subquery(Goal.Subquery subquery, Inflow in) {
    Signature own = subquery.signature();
    Vars given = own.used().and(presets.or(subquery.pins().sure())).or(own.needs());
    Vars met = own.used().and(in.possible()).minus(given);
    Vars passed = met.and(subquery.passable());
    boolean repeatsInVain =
        met.isEmpty() && given.minus(presets).isEmpty() && !presets.hasAll(in.possible());
    if (in.single() && met.equals(passed) && !repeatsInVain) {
      return plan(subquery.inner(), in);
    }
    if (passed.isEmpty() || own.varies()) {
      return kept(subquery, given, passed, in);
    }
    double price = model.of(subquery.inner(), given).total(1);
    if (in.rows() * model.of(subquery, in.possible()).work() > price * CLEARLY_DEARER) {
      return kept(subquery, given, Vars.NONE, in);
    }
    Operator rented = kept(subquery, given, passed, in);
    outline.method("once for each key");
    return new Adaptive(
        execution, rented, later(() -> kept(subquery, given, Vars.NONE, in)), price);
  }

  /** Runs a subquery once for each combination of terms that it is given or passed. */
  private Operator kept(Goal.Subquery subquery, Vars given, Vars passed, Inflow in) {
    Pins pins = subquery.pins();
    Vars unsure = subquery.signature().used().and(pins.unsure());
    Vars originals = Vars.of(Arrays.stream(unsure.registers()).map(pins::original).toArray());
    Inflow inside =
        fresh(
            given.or(passed.and(in.certain())),
            passed.or(unsure),
            passed.isEmpty() ? 1 : in.rows(),
            true);
    Operator side = plan(subquery.inner(), inside);
    Operator whole =
        unsure.isEmpty() ? side : Chain.of(Shadows.repin(execution, unsure, pins), side);
    return hashJoin(subquery, () -> whole, given.or(passed).or(originals), in);
  }

  private Operator hidden(Goal.Hidden hidden, Inflow in) {
    Vars reads = hidden.inner().signature().reads();
    if (!reads.meets(in.possible())) {
      return plan(hidden.inner(), in);
    }
    Shadows shadows = new Shadows(execution, reads.registers(), hidden.shadows());
    return Chain.of(
        shadows.hide(reads, hidden.pins()),
        plan(hidden.inner(), in.without(reads, hidden.pins())),
        shadows.merge());
  }

  /** Gives a row for each solution of the right side that removes it. */
  private Operator subtrahend(Goal.Difference difference, Inflow in) {
    if (difference.shadows().length == 0) {
      return plan(difference.right(), in);
    }
    Shadows shadows = new Shadows(execution, difference.shared().registers(), difference.shadows());
    Vars unsure =
        difference
            .shared()
            .minus(difference.right().signature().certain())
            .minus(presets)
            .minus(difference.pins().sure());
    return Chain.of(
        shadows.hideIfAnyIsBound(unsure, difference.pins()),
        plan(difference.right(), in.without(unsure, difference.pins())),
        shadows.mergeIfAnyIsShared());
  }

  private Operator pinned(Goal.Existence existence, Inflow in) {
    Operator pattern = plan(existence.pattern(), in);
    return existence.pins().unsure().isEmpty()
        ? pattern
        : Chain.of(Shadows.pin(execution, existence.pins()), pattern);
  }
}
