package io.dredge.query.lowering;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Parts;
import io.dredge.query.goal.Formula;
import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;
import io.dredge.reasoner.expression.Literals;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the filters that leave a variable few terms, so that an index can be asked for those.
 *
 * @param before what the filters see
 * @param goals the rest of their group
 */
record Equalities(Formulas formulas, Environ at, Signature before, List<Goal> goals) {
  /** Programs write long lists as {@code ?x = a || ?x = b}, which is how {@code IN} is defined. */
  static Expr.Call asMembership(Expr.Call call) {
    if (!call.function().equals("||")) {
      return call;
    }
    List<Expr> members = new ArrayList<>();
    for (Expr choice : call.arguments()) {
      if (!(choice instanceof Expr.Call test
              && test.function().equals("=")
              && test.arguments().get(0) instanceof Var variable
              && test.arguments().get(1) instanceof Const term)
          || (!members.isEmpty() && !members.get(0).equals(variable))) {
        return call;
      }
      members.addAll(members.isEmpty() ? List.of(variable, term) : List.of(term));
    }
    return new Expr.Call("IN", members);
  }

  List<Goal> hints(Expr filter) {
    Expr first = filter;
    while (first instanceof Expr.Call call
        && call.function().equals("||")
        && !call.arguments().isEmpty()) {
      first = call.arguments().get(0);
    }
    List<Goal> hints = new ArrayList<>();
    List<Expr> sides = Parts.arguments(first);
    for (Expr side : sides.subList(0, Math.min(2, sides.size()))) {
      Goal hint = side instanceof Var variable ? hint(filter, variable) : null;
      if (hint != null) {
        hints.add(hint);
      }
    }
    return hints;
  }

  private @Nullable Goal hint(Expr filter, Var variable) {
    int register = at.find(variable);
    List<Expr> sought = new ArrayList<>();
    List<Expr> byValue = new ArrayList<>();
    if (register < 0
        || at.isFixed(register)
        || !before.certain().has(register)
        || !collect(filter, variable, sought, byValue)) {
      return null;
    }
    byValue.removeIf(each -> each instanceof Const term && Literals.equalsOnlyItself(term.value()));
    if (!byValue.isEmpty() && goals.stream().noneMatch(goal -> isStored(goal, register))) {
      return null;
    }
    List<Formula> compiled = new ArrayList<>();
    Vars used = Vars.NONE;
    for (Expr each : sought) {
      boolean[] hasPattern = {false};
      Parts.walk(each, element -> hasPattern[0] = true, part -> {});
      if (hasPattern[0]) {
        return null;
      }
      Formula formula = formulas.compile(each, at, before);
      compiled.add(formula);
      used = used.or(formula.used());
    }
    Vars bound = Vars.of(register);
    Signature own = at.dependent(used, bound, false, before);
    return used.has(register)
        ? null
        : new Goal.Candidates(
            new Signature(own.used(), bound, bound, own.needs(), own.reads(), false),
            register,
            compiled,
            !byValue.isEmpty());
  }

  /** Whether the filter holds only if the variable equals one of the expressions that this adds. */
  private static boolean collect(Expr filter, Var variable, List<Expr> sought, List<Expr> byValue) {
    if (!(filter instanceof Expr.Call call)) {
      return false;
    }
    List<Expr> arguments = call.arguments();
    int place = arguments.indexOf(variable);
    List<Expr> others;
    switch (call.function()) {
      case "||" -> {
        return arguments.stream().allMatch(each -> collect(each, variable, sought, byValue));
      }
      case "=", "SAMETERM" ->
          others = place < 0 || arguments.size() != 2 ? null : List.of(arguments.get(1 - place));
      case "IN" -> others = place == 0 ? arguments.subList(1, arguments.size()) : null;
      default -> others = null;
    }
    if (others != null) {
      sought.addAll(others);
      byValue.addAll(call.function().equals("SAMETERM") ? List.of() : others);
    }
    return others != null;
  }

  /** Whether the goal always binds the register to a term of the dictionary. */
  private static boolean isStored(Goal goal, int register) {
    if (goal instanceof Goal.Conjunction conjunction) {
      return conjunction.conjuncts().stream().anyMatch(each -> isStored(each, register));
    } else if (goal instanceof Goal.Alternatives alternatives) {
      return alternatives.branches().stream().allMatch(each -> isStored(each, register));
    } else if (goal instanceof Goal.Hidden hidden) {
      return isStored(hidden.inner(), register);
    }
    return goal instanceof Goal.Match && goal.signature().certain().has(register);
  }
}
