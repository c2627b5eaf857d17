package io.dredge.query.goal;

import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.operator.Fold;
import io.dredge.query.operator.PathSearch;
import io.dredge.query.operator.Places;
import io.dredge.query.operator.Sorting;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of a query. Goals are told apart by identity. A register called {@code origin} or {@code
 * scratch} is the goal's own, for its operator.
 */
public sealed interface Goal {
  Signature signature();

  /** Whether it only offers terms for a register that another goal binds, and can be left out. */
  default boolean isHint() {
    return false;
  }

  /** Whether the rows that go into it may be sent to another endpoint. */
  default boolean callsService() {
    if (this instanceof Conjunction conjunction) {
      return conjunction.conjuncts().stream().anyMatch(Goal::callsService);
    } else if (this instanceof Alternatives alternatives) {
      return alternatives.branches().stream().anyMatch(Goal::callsService);
    } else if (this instanceof Hidden hidden) {
      return hidden.inner().callsService();
    } else if (this instanceof Optional optional) {
      return optional.right().callsService();
    } else if (this instanceof Existence existence) {
      return existence.pattern().callsService();
    }
    return this instanceof Remote;
  }

  /** A triple pattern. */
  record Match(Signature signature, Places places, ActiveGraph graph, int scratch)
      implements Goal {}

  /** A table of ids, row after row, with at least one column. */
  record Data(Signature signature, int[] registers, IntList cells) implements Goal {
    public int rows() {
      return cells.size() / registers.length;
    }
  }

  /** Goals in the order of the text. It reads what they read. */
  record Conjunction(Signature signature, List<Goal> conjuncts) implements Goal {}

  record Alternatives(Signature signature, List<Goal> branches) implements Goal {}

  /**
   * Runs a conjunction without the terms that it reads, and compares them afterwards.
   *
   * @param shadows where each of those is put meanwhile
   */
  record Hidden(Signature signature, Goal inner, int[] shadows, Pins pins) implements Goal {}

  /**
   * A goal that must see all its solutions, and so takes one row at a time.
   *
   * @param passable the registers whose terms may narrow it from the start
   */
  record Subquery(Signature signature, Goal inner, Vars passable, Pins pins) implements Goal {}

  record Optional(Signature signature, Goal right, int origin) implements Goal {}

  /** {@code EXISTS} or its negation, as a test. */
  record Existence(Signature signature, Goal pattern, boolean negated, Pins pins, int origin)
      implements Goal {}

  /**
   * {@code MINUS}.
   *
   * @param shared what both sides may bind
   * @param shadows one for each of those, or none if the goal is a plain anti-join
   */
  record Difference(
      Signature signature, Goal right, Vars shared, int[] shadows, Pins pins, int origin)
      implements Goal {}

  record Assignment(Signature signature, int register, Formula formula) implements Goal {}

  record Test(Signature signature, Formula formula) implements Goal {}

  /** The named graphs that have a triple. */
  record GraphNames(Signature signature, ActiveGraph.Each graph, boolean isHint) implements Goal {}

  /**
   * The terms that may pass a filter which equates a register with one of some expressions.
   *
   * @param byValue false if only the very terms pass
   */
  record Candidates(Signature signature, int register, List<Formula> sought, boolean byValue)
      implements Goal {
    @Override
    public boolean isHint() {
      return true;
    }
  }

  /**
   * A path with {@code ?}, {@code *} or {@code +}.
   *
   * @param nodes binds a step's subject to the graph's nodes
   */
  record Closure(Signature signature, PathSearch.Shape shape, Goal step, Goal nodes, int origin)
      implements Goal {}

  record Remote(
      Signature signature, Op.Service service, int endpoint, List<Var> variables, int[] registers)
      implements Goal {}

  /**
   * A goal that makes its solutions from all those of its input. It stands in a {@link Subquery}.
   */
  sealed interface Modifier extends Goal {
    Goal input();
  }

  record Grouped(Signature signature, Goal input, int[] keys, List<Fold> folds)
      implements Modifier {}

  /** See {@link Sorting} for the last two. */
  record Sorted(
      Signature signature,
      Goal input,
      List<Formula> keys,
      List<Sorting.Criterion> criteria,
      long wanted,
      int @Nullable [] distinct)
      implements Modifier {}

  record Unique(Signature signature, Goal input, int[] registers) implements Modifier {}

  record Sliced(Signature signature, Goal input, long offset, long limit) implements Modifier {}
}
