package io.dredge.query.lowering;

import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Variables;
import io.dredge.query.goal.Formula;
import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Argument;
import io.dredge.query.operator.Fold;
import io.dredge.query.operator.Sorting;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers solution modifiers. A projection leaves no goal: what it drops has private registers. */
record ModifierLowering(Lowering lowering) {
  Goal lower(Op op, Environ at) {
    return lower(op, at, Long.MAX_VALUE, null);
  }

  /** The reader wants so many rows, and perhaps only those that differ in some registers. */
  private Goal lower(Op op, Environ at, long wanted, int @Nullable [] distinct) {
    if (op instanceof Op.Project project) {
      return lower(project.input(), at.showing(project.variables()), wanted, distinct);
    } else if (op instanceof Op.Slice slice) {
      long end = slice.offset() + Math.min(slice.limit(), Long.MAX_VALUE - slice.offset());
      Goal input = lower(slice.input(), at, end, null);
      return new Goal.Sliced(input.signature(), input, slice.offset(), slice.limit());
    } else if (op instanceof Op.Distinct unique) {
      int[] registers =
          at.registers(
              unique.input() instanceof Op.Project project
                  ? project.variables()
                  : List.copyOf(Variables.inScope(unique.input())));
      Goal input = lower(unique.input(), at, distinct == null ? wanted : Long.MAX_VALUE, registers);
      return input instanceof Goal.Sorted sorted
              && sorted.input() instanceof Goal.Unique below
              && below.registers() == registers
          ? input
          : unique(input, registers, at);
    } else if (op instanceof Op.Order order) {
      return sorted(order, at, wanted, distinct);
    } else if (op instanceof Op.Group group) {
      return grouped(group, at);
    }
    return lowering.lower(op, at);
  }

  private Goal unique(Goal input, int[] registers, Environ at) {
    Goal fewer = new Shortcuts(lowering, at).distinct(input, Vars.of(registers));
    return new Goal.Unique(fewer.signature(), fewer, registers);
  }

  private Goal sorted(Op.Order order, Environ at, long wanted, int @Nullable [] distinct) {
    Goal input = lowering.lower(order.input(), at);
    List<Formula> keys = new ArrayList<>();
    List<Sorting.Criterion> criteria = new ArrayList<>();
    Vars used = Vars.NONE;
    boolean varies = false;
    for (Op.Key key : order.keys()) {
      Formula formula = lowering.formulas().compile(key.expression(), at, input.signature());
      keys.add(formula);
      criteria.add(new Sorting.Criterion(formula.argument(), key.descending()));
      used = used.or(formula.used());
      varies |= formula.varies();
    }
    if (keys.isEmpty()) {
      return input;
    }
    boolean uniqueFirst = distinct != null && !varies && Vars.of(distinct).hasAll(used);
    if (distinct != null && uniqueFirst) {
      input = unique(input, distinct, at);
    }
    Signature own = input.signature();
    Signature signature =
        new Signature(
            own.used().or(used),
            own.certain(),
            own.possible(),
            own.needs(),
            own.reads(),
            own.varies() || varies);
    return new Goal.Sorted(signature, input, keys, criteria, wanted, uniqueFirst ? null : distinct);
  }

  private Goal grouped(Op.Group group, Environ at) {
    Environ inside = at.showing(group.keys());
    Goal input = lowering.lower(group.input(), inside);
    Signature own = input.signature();
    int[] keys = at.registers(group.keys());
    Vars used = own.used();
    Vars certain = own.certain().and(Vars.of(keys));
    Vars possible = Vars.of(keys);
    boolean varies = own.varies();
    List<Fold> folds = new ArrayList<>();
    for (Op.Aggregate aggregate : group.aggregates()) {
      Formula formula =
          aggregate.argument() == null
              ? null
              : lowering.formulas().compile(aggregate.argument(), inside, own);
      Argument argument = formula == null ? null : formula.argument();
      if (aggregate.argument() instanceof Var && argument != null && argument.register() < 0) {
        // A variable that is never bound is skipped like any that is unbound, and is no error.
        argument = new Argument(row -> null, lowering.scratch(), IntArrays.EMPTY_ARRAY);
      }
      int[] solution =
          formula == null && aggregate.distinct()
              ? inside.registers(List.copyOf(Variables.inScope(group.input())))
              : IntArrays.EMPTY_ARRAY;
      int result = at.register(aggregate.result());
      folds.add(
          new Fold(
              result,
              aggregate.function(),
              aggregate.distinct(),
              argument,
              solution,
              aggregate.separator()));
      possible = possible.or(Vars.of(result));
      certain = aggregate.function().equals("COUNT") ? certain.or(Vars.of(result)) : certain;
      used = formula == null ? used : used.or(formula.used());
      varies |= formula != null && formula.varies();
    }
    Signature signature =
        new Signature(used.or(possible), certain, possible, Vars.NONE, Vars.NONE, varies);
    return new Shortcuts(lowering, at).grouped(new Goal.Grouped(signature, input, keys, folds));
  }
}
