package io.dredge.query.plan;

import io.dredge.query.algebra.Expr;
import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Execution;
import io.dredge.query.operator.PathSearch;
import io.dredge.store.term.Ids;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Estimates for goals, given which registers are likely to be bound. */
final class CostModel {
  /** An endpoint tells nothing of itself. */
  private static final double REMOTE_ROWS = 1000;

  private static final double REMOTE_WORK = 100;

  /** A guess at the length of a path, and at the size of a group. */
  private static final double SEVERAL = 5;

  private final Execution execution;
  private final PatternStatistics statistics;
  private final Map<Goal, Map<Vars, Cost>> known = new IdentityHashMap<>(4);

  CostModel(Execution execution) {
    this.execution = execution;
    statistics = new PatternStatistics(execution);
  }

  Execution execution() {
    return execution;
  }

  PatternStatistics statistics() {
    return statistics;
  }

  /** Lets each estimate for a pattern look at so many rows. Returns whether that is much more. */
  boolean sharpen(int rows) {
    boolean sharper = statistics.allow(rows);
    if (sharper) {
      known.clear();
    }
    return sharper;
  }

  Cost of(Goal goal, Vars bound) {
    if (goal instanceof Goal.Match match) {
      return statistics.cost(match, bound);
    } else if (goal instanceof Goal.Test test) {
      return new Cost(selectivity(test.formula().source()), 2, 0);
    } else if (goal instanceof Goal.GraphNames
        || goal instanceof Goal.Candidates
        || goal instanceof Goal.Data) {
      return table(goal, bound);
    } else if (goal instanceof Goal.Assignment) {
      return new Cost(1, 4, 0);
    }
    Vars relevant = bound.and(goal.signature().used());
    Map<Vars, Cost> ofGoal = known.computeIfAbsent(goal, key -> new HashMap<>(4));
    Cost cost = ofGoal.get(relevant);
    if (cost == null) {
      cost = estimate(goal, relevant);
      ofGoal.put(relevant, cost);
    }
    return cost;
  }

  private Cost estimate(Goal goal, Vars bound) {
    if (goal instanceof Goal.Conjunction conjunction) {
      return new Ordering(this, conjunction.conjuncts(), bound, bound).greedy().cost();
    } else if (goal instanceof Goal.Alternatives alternatives) {
      Cost sum = new Cost(0, 0, 0);
      for (Goal branch : alternatives.branches()) {
        Cost each = of(branch, bound);
        sum =
            new Cost(
                sum.rows() + each.rows(), sum.work() + each.work(), sum.fixed() + each.fixed());
      }
      return sum;
    } else if (goal instanceof Goal.Optional optional) {
      Cost right = of(optional.right(), bound);
      return right.withRows(Math.max(1, right.rows()));
    } else if (goal instanceof Goal.Existence existence) {
      return semiJoin(of(existence.pattern(), bound));
    } else if (goal instanceof Goal.Difference difference) {
      return semiJoin(of(difference.right(), bound));
    } else if (goal instanceof Goal.Hidden hidden) {
      Vars reads = hidden.inner().signature().reads();
      Cost inner = of(hidden.inner(), bound.minus(reads));
      return bound.meets(reads) ? inner.withRows(inner.rows() / 2) : inner;
    } else if (goal instanceof Goal.Subquery subquery) {
      return subquery(subquery, bound);
    } else if (goal instanceof Goal.Modifier modifier) {
      return modifier(modifier, bound);
    } else if (goal instanceof Goal.Closure closure) {
      return closure(closure, bound);
    }
    return table(goal, bound);
  }

  private Cost table(Goal goal, Vars bound) {
    boolean probed = bound.meets(goal.signature().possible());
    if (goal instanceof Goal.Remote) {
      return new Cost(
          probed ? 1 : REMOTE_ROWS, probed ? REMOTE_WORK : REMOTE_ROWS * REMOTE_WORK, 0);
    } else if (goal instanceof Goal.Data data) {
      return new Cost(
          probed ? Math.min(0.5, data.rows()) : data.rows(), probed ? 1 : data.rows(), 0);
    }
    double rows =
        goal instanceof Goal.GraphNames names
            ? statistics.graphs(names.graph())
            : ((Goal.Candidates) goal).sought().size();
    return probed ? new Cost(1, 2, 0) : new Cost(rows, 1 + 2 * rows, 0);
  }

  private static Cost semiJoin(Cost right) {
    return new Cost(0.5, 1 + right.work() / Math.max(1, right.rows() / SEVERAL), right.fixed());
  }

  private Cost subquery(Goal.Subquery subquery, Vars bound) {
    Signature own = subquery.signature();
    Vars given = own.needs().or(bound.and(subquery.pins().sure()));
    Vars passed = bound.and(subquery.passable()).minus(given);
    Cost inner = of(subquery.inner(), given.or(passed));
    double rows =
        bound.minus(passed).minus(given).meets(own.possible())
            ? Math.min(0.5, inner.rows())
            : inner.rows();
    return passed.isEmpty() && given.isEmpty()
        ? new Cost(rows, 1 + rows, inner.total(1))
        : new Cost(rows, SEVERAL + inner.work(), inner.fixed());
  }

  private Cost modifier(Goal.Modifier modifier, Vars bound) {
    Cost input = of(modifier.input(), bound);
    double rows = input.rows();
    if (modifier instanceof Goal.Sliced sliced) {
      return input.withRows(Math.min(rows, (double) sliced.limit()));
    } else if (modifier instanceof Goal.Grouped grouped) {
      rows = grouped.keys().length == 0 ? 1 : fewer(rows, bound.hasAll(Vars.of(grouped.keys())));
    } else if (modifier instanceof Goal.Unique unique) {
      rows = fewer(rows, bound.hasAll(Vars.of(unique.registers())));
    }
    return new Cost(rows, input.work() + input.rows(), input.fixed());
  }

  private static double fewer(double rows, boolean oneAtMost) {
    return Math.min(rows, oneAtMost ? 1 : Math.max(1, rows / SEVERAL));
  }

  /** Of one step from this end of a path, or with null of all steps. */
  Cost step(Goal.Closure closure, PathSearch.@Nullable End from, Vars bound) {
    int graph = closure.shape().graph();
    return of(
        closure.step(), Vars.of(from == null ? -1 : from.inStep(), bound.has(graph) ? graph : -1));
  }

  private Cost closure(Goal.Closure closure, Vars bound) {
    PathSearch.Shape shape = closure.shape();
    boolean fromSubject = isBound(shape.subject(), bound);
    boolean fromObject = isBound(shape.object(), bound);
    double edges = step(closure, null, bound).rows();
    double rows;
    if (fromSubject || fromObject) {
      double fanOut =
          Math.min(
              fromSubject ? step(closure, shape.subject(), bound).rows() : Double.MAX_VALUE,
              fromObject ? step(closure, shape.object(), bound).rows() : Double.MAX_VALUE);
      rows =
          (shape.nullable() ? 1 : 0)
              + Math.min(edges, shape.many() ? SEVERAL * fanOut * Math.max(1, fanOut) : fanOut);
    } else {
      rows =
          (shape.nullable() ? statistics.allTriples() / SEVERAL : 0)
              + (shape.many() ? SEVERAL * edges : edges);
    }
    return new Cost(
        fromSubject && fromObject ? Math.min(0.3, rows) : rows, SEVERAL * (1 + rows), 0);
  }

  boolean isBound(PathSearch.End end, Vars bound) {
    return execution.constant(end.register()) != Ids.NONE || bound.has(end.register());
  }

  /** The customary guesses, after Selinger and others, SIGMOD 1979. */
  private static double selectivity(Expr filter) {
    return switch (filter instanceof Expr.Call call ? call.function() : "") {
      case "=", "SAMETERM", "IN" -> 0.1;
      case "REGEX", "CONTAINS", "STRSTARTS", "STRENDS" -> 0.2;
      case "<", "<=", ">", ">=" -> 0.33;
      case "!=", "NOT IN" -> 0.9;
      default -> 0.5;
    };
  }
}
