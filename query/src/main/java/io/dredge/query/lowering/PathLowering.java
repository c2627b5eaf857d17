package io.dredge.query.lowering;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.PropertyPath;
import io.dredge.query.goal.Formula;
import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Pins;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;
import io.dredge.query.lowering.Lowering.Spot;
import io.dredge.query.operator.Argument;
import io.dredge.query.operator.PathSearch;
import io.dredge.reasoner.expression.Logic;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;

/** Lowers property paths, by section 18.4. Only a repetition needs more than joins and unions. */
record PathLowering(Lowering lowering, Environ at) {
  Goal lower(Spot subject, PropertyPath path, Spot object) {
    lowering.execution().spend(16);
    if (path instanceof PropertyPath.Link link) {
      return lowering.match(subject, lowering.spot(link.predicate()), object, at);
    } else if (path instanceof PropertyPath.Inverse inverse) {
      return lower(object, inverse.path(), subject);
    } else if (path instanceof PropertyPath.Negated negated) {
      return negated(subject, negated, object);
    } else if (path instanceof PropertyPath.Repeat repeat) {
      return closure(subject, repeat, object);
    }
    List<Goal> goals = new ArrayList<>();
    if (path instanceof PropertyPath.Alternative alternative) {
      for (PropertyPath choice : alternative.choices()) {
        goals.add(lower(subject, choice, object));
      }
      return new Conjunctions(lowering, at).alternatives(goals);
    }
    List<PropertyPath> steps = ((PropertyPath.Sequence) path).steps();
    Spot from = subject;
    for (int i = 0; i < steps.size(); i++) {
      Spot to = i == steps.size() - 1 ? object : Spot.of(lowering.scratch());
      goals.add(lower(from, steps.get(i), to));
      from = to;
    }
    return new Conjunctions(lowering, at).of(goals);
  }

  private Goal negated(Spot subject, PropertyPath.Negated path, Spot object) {
    Var variable = Var.hidden("predicate");
    int register = lowering.fresh(variable);
    IntSet excluded = new IntOpenHashSet();
    List<Expr> arguments = new ArrayList<>(List.of(variable));
    for (IRI predicate : path.predicates()) {
      excluded.add(lowering.spot(predicate).constant());
      arguments.add(new Const(predicate));
    }
    Vars used = Vars.of(register);
    Argument other =
        new Argument(
            row -> Logic.of(!excluded.contains(row.get(register))), -1, IntArrays.EMPTY_ARRAY);
    Goal test =
        new Goal.Test(
            new Signature(used, Vars.NONE, Vars.NONE, used, Vars.NONE, false),
            new Formula(new Expr.Call("NOT IN", arguments), other, used, false));
    return new Conjunctions(lowering, at)
        .of(List.of(lowering.match(subject, Spot.of(register), object, at), test));
  }

  private Goal closure(Spot subject, PropertyPath.Repeat repeat, Spot object) {
    PathSearch.End from = end(subject);
    PathSearch.End to = end(object);
    Pins pins = new Pins();
    pins.pin(from.inStep(), from.stepAnchor());
    pins.pin(to.inStep(), to.stepAnchor());
    Environ inside = at.stepping(pins);
    Conjunctions conjunctions = new Conjunctions(lowering, inside);
    Spot node = Spot.of(from.inStep());
    Goal step =
        conjunctions.standalone(
            new PathLowering(lowering, inside).lower(node, repeat.path(), Spot.of(to.inStep())));
    boolean nullable = isNullable(repeat);
    Goal nodes = step;
    if (nullable) {
      Spot predicate = Spot.of(lowering.scratch());
      Spot other = Spot.of(lowering.scratch());
      nodes =
          conjunctions.alternatives(
              List.of(
                  lowering.match(node, predicate, other, inside),
                  lowering.match(other, predicate, node, inside)));
    }
    Vars ends = Vars.of(subject.register(), object.register());
    Vars graph = Vars.of(at.graph().register());
    Vars all = ends.or(graph);
    return new Goal.Closure(
        nullable ? new Signature(all, ends, all, graph, Vars.NONE, false) : Signature.binding(all),
        new PathSearch.Shape(
            from, to, at.graph().register(), repeat.zero(), repeat.many(), nullable),
        step,
        nodes,
        lowering.scratch());
  }

  private PathSearch.End end(Spot spot) {
    int register = spot.register() < 0 ? lowering.constant(spot.constant()) : spot.register();
    int anchor = at.isFixed(register) ? register : at.pins().original(register);
    return new PathSearch.End(register, anchor, lowering.scratch(), lowering.scratch());
  }

  private static boolean isNullable(PropertyPath path) {
    if (path instanceof PropertyPath.Repeat repeat) {
      return repeat.zero() || isNullable(repeat.path());
    } else if (path instanceof PropertyPath.Inverse inverse) {
      return isNullable(inverse.path());
    } else if (path instanceof PropertyPath.Sequence sequence) {
      return sequence.steps().stream().allMatch(PathLowering::isNullable);
    }
    return path instanceof PropertyPath.Alternative alternative
        && alternative.choices().stream().anyMatch(PathLowering::isNullable);
  }
}
