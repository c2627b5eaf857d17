package io.dredge.query.lowering;

import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.goal.Formula;
import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Argument;
import io.dredge.reasoner.expression.Logic;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/** Lowers one group graph pattern. */
final class GroupLowering {
  private final Lowering lowering;
  private final Environ at;
  private final Conjunctions conjunctions;
  private final Formulas formulas;
  private final List<Goal> goals = new ArrayList<>();
  private Vars certain = Vars.NONE;
  private Vars possible = Vars.NONE;

  GroupLowering(Lowering lowering, Environ at) {
    this.lowering = lowering;
    this.at = at;
    conjunctions = new Conjunctions(lowering, at);
    formulas = lowering.formulas();
  }

  Goal lower(Op.Sequence sequence) {
    for (Element element : sequence.elements()) {
      if (element instanceof Element.Extend extend) {
        add(assignment(extend));
      } else if (element instanceof Element.Minus minus) {
        subtract(minus.right());
      } else {
        add(
            element instanceof Element.LeftJoin optional
                ? optional(optional)
                : lowering.lower((Op) element, at));
        formulas.nextSolutions();
      }
    }
    if (goals.size() == 1
        && sequence.filters().isEmpty()
        && sequence.elements().get(0) instanceof Op) {
      return goals.get(0);
    }
    List<Goal> flat = conjunctions.flatten(goals, Vars.NONE);
    filter(flat, sequence.filters(), soFar());
    return conjunctions.close(flat);
  }

  private void add(Goal goal) {
    goals.add(goal);
    certain = certain.or(goal.signature().certain());
    possible = possible.or(goal.signature().possible());
  }

  private Signature soFar() {
    return new Signature(possible, certain, possible, Vars.NONE, Vars.NONE, false);
  }

  private Goal assignment(Element.Extend extend) {
    if (extend.expression() instanceof Const term) {
      return Lowering.data(
          new int[] {at.register(extend.variable())},
          IntList.of(lowering.execution().terms().id(term.value())));
    }
    Formula formula = formulas.compile(extend.expression(), at, soFar());
    int target = at.register(extend.variable());
    Signature signature = at.dependent(formula.used(), Vars.of(target), formula.varies(), soFar());
    if (certain.has(formula.argument().register())) {
      signature =
          new Signature(
              signature.used(),
              signature.possible(),
              signature.possible(),
              signature.needs(),
              signature.reads(),
              false);
    }
    return new Goal.Assignment(signature, target, formula);
  }

  /** The conditions join the right side, so that they are tested as early as can be. */
  private Goal optional(Element.LeftJoin optional) {
    Goal right = lowering.lower(optional.right(), at);
    Signature both =
        new Signature(
            Vars.NONE,
            certain.or(right.signature().certain()),
            possible.or(right.signature().possible()),
            Vars.NONE,
            Vars.NONE,
            false);
    List<Goal> flat = conjunctions.flatten(List.of(right), possible);
    filter(flat, optional.conditions(), both);
    Goal.Conjunction inner = conjunctions.close(flat);
    Signature own = inner.signature();
    return new Goal.Optional(
        at.dependent(own.used(), own.possible(), own.varies(), soFar()), inner, lowering.scratch());
  }

  /**
   * A solution that leaves the one shared variable unbound removes nothing, so the rest can be
   * hashed.
   */
  private Goal subtrahend(Goal right) {
    Vars shared =
        right.signature().possible().and(possible).where(each -> each != at.graph().register());
    if (!conjunctions.onlyHashes(right, shared)) {
      return right;
    } else if (right.signature().certain().meets(shared)) {
      return right instanceof Goal.Conjunction ? conjunctions.apart(right) : right;
    }
    int register = shared.registers()[0];
    Var variable = lowering.name(register);
    if (shared.registers().length > 1 || variable == null || at.pins().original(register) >= 0) {
      return right;
    }
    Goal bound =
        new Goal.Test(
            new Signature(shared, Vars.NONE, Vars.NONE, Vars.NONE, shared, false),
            new Formula(
                new Expr.Call("BOUND", List.of(variable)),
                new Argument(
                    row -> Logic.of(row.get(register) != Ids.NONE), -1, IntArrays.EMPTY_ARRAY),
                shared,
                false));
    Goal.Conjunction all = conjunctions.close(List.of(conjunctions.standalone(right), bound));
    Signature own = all.signature();
    return conjunctions.apart(
        new Goal.Conjunction(
            new Signature(
                own.used(),
                own.certain().or(shared),
                own.possible(),
                own.needs(),
                own.reads(),
                own.varies()),
            all.conjuncts()));
  }

  private void subtract(Op pattern) {
    Goal right = conjunctions.standalone(subtrahend(lowering.lower(pattern, at.beside(soFar()))));
    Signature own = right.signature();
    Vars shared = own.possible().and(possible).where(register -> register != at.graph().register());
    if (shared.isEmpty()) {
      return;
    }
    int[] shadows =
        lowering.scratches(
            shared.and(certain).meets(own.certain()) ? 0 : shared.registers().length);
    Vars used =
        own.used()
            .where(
                register ->
                    possible.has(register)
                        || register == at.graph().register()
                        || at.isFixed(register)
                        || at.pins().original(register) >= 0);
    add(
        new Goal.Difference(
            at.dependent(used, Vars.NONE, own.varies(), soFar()),
            right,
            shared,
            shadows,
            at.pins(),
            lowering.scratch()));
  }

  private void filter(List<Goal> flat, List<Expr> filters, Signature before) {
    if (filters.isEmpty()) {
      return;
    }
    Equalities equalities = new Equalities(formulas, at, before, List.copyOf(flat));
    for (Expr filter : filters) {
      filter(flat, filter, before, equalities);
    }
  }

  private void filter(List<Goal> flat, Expr filter, Signature before, Equalities equalities) {
    if (filter instanceof Expr.Call call && call.function().equals("&&")) {
      for (Expr part : call.arguments()) {
        filter(flat, part, before, equalities);
      }
    } else if (filter instanceof Expr.Exists exists) {
      flat.add(formulas.existence(exists, false, at, before));
    } else if (filter instanceof Expr.Call call
        && call.function().equals("!")
        && call.arguments().get(0) instanceof Expr.Exists exists) {
      flat.add(formulas.existence(exists, true, at, before));
    } else {
      Formula formula = formulas.compile(filter, at, before);
      if (!formula.varies()) {
        flat.addAll(equalities.hints(filter));
      }
      flat.add(
          new Goal.Test(
              at.dependent(formula.used(), Vars.NONE, formula.varies(), before), formula));
    }
  }
}
