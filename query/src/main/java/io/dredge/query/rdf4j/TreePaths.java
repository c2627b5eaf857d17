package io.dredge.query.rdf4j;

import com.google.common.collect.Lists;
import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.PropertyPath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.ZeroLengthPath;
import org.jspecify.annotations.Nullable;

/** Finds the property paths again that RDF4J's parser has written out as patterns. */
final class TreePaths {
  /** A path with its ends, and the graph that it is in. */
  record Found(
      Var subject,
      PropertyPath path,
      Var object,
      StatementPattern.Scope scope,
      @Nullable Var graph) {}

  /** A path between two places. */
  private record Leg(Expr.Node from, PropertyPath path, Expr.Node to) {
    Leg startingAt(Expr.Node start) {
      if (from.equals(start)) {
        return this;
      }
      return new Leg(
          to,
          path instanceof PropertyPath.Inverse inverse
              ? inverse.path()
              : new PropertyPath.Inverse(path),
          from);
    }

    boolean touches(Expr.Node place) {
      return from.equals(place) || to.equals(place);
    }
  }

  private final Naming names;

  TreePaths(Naming names) {
    this.names = names;
  }

  /** A repetition or a negated set, or null. Joins and unions mean what their paths do. */
  @Nullable Found find(TupleExpr node) {
    if (node instanceof ArbitraryLengthPath many && many.getMinLength() <= 1) {
      PropertyPath step =
          between(many.getSubjectVar(), many.getPathExpression(), many.getObjectVar());
      return new Found(
          many.getSubjectVar(),
          new PropertyPath.Repeat(step, many.getMinLength() == 0, true),
          many.getObjectVar(),
          many.getScope(),
          many.getContextVar());
    } else if (node instanceof Distinct distinct
        && distinct.getArg() instanceof Projection projection
        && projection.getArg() instanceof Union union
        && union.getLeftArg() instanceof ZeroLengthPath zero) {
      PropertyPath step = between(zero.getSubjectVar(), union.getRightArg(), zero.getObjectVar());
      return new Found(
          zero.getSubjectVar(),
          new PropertyPath.Repeat(step, true, false),
          zero.getObjectVar(),
          zero.getScope(),
          zero.getContextVar());
    }
    return node instanceof Filter filter ? negatedSet(filter) : null;
  }

  /** It is a filter on an anonymous predicate, which no text can write. */
  static @Nullable Found negatedSet(Filter filter) {
    if (!(filter.getArg() instanceof StatementPattern triple)
        || !triple.getPredicateVar().isAnonymous()
        || triple.getPredicateVar().hasValue()) {
      return null;
    }
    List<IRI> excluded = new ArrayList<>();
    for (ValueExpr condition : TreeExpressions.conjuncts(filter.getCondition())) {
      if (condition instanceof Compare compare
          && compare.getOperator() == Compare.CompareOp.NE
          && compare.getLeftArg().equals(triple.getPredicateVar())
          && compare.getRightArg() instanceof ValueConstant constant
          && constant.getValue() instanceof IRI predicate) {
        excluded.add(predicate);
      } else {
        return null;
      }
    }
    return new Found(
        triple.getSubjectVar(),
        new PropertyPath.Negated(List.copyOf(Lists.reverse(excluded))),
        triple.getObjectVar(),
        triple.getScope(),
        triple.getContextVar());
  }

  private PropertyPath between(Var subject, TupleExpr node, Var object) {
    return between(names.place(subject), leg(node), names.place(object), node);
  }

  private static PropertyPath between(Expr.Node from, Leg leg, Expr.Node to, TupleExpr node) {
    Leg turned = leg.startingAt(from);
    if (!turned.from().equals(from) || !turned.to().equals(to)) {
      throw Naming.refusal(node);
    }
    return turned.path();
  }

  private Leg leg(TupleExpr node) {
    if (node instanceof StatementPattern triple
        && triple.getPredicateVar().getValue() instanceof IRI predicate) {
      return new Leg(
          names.place(triple.getSubjectVar()),
          new PropertyPath.Link(predicate),
          names.place(triple.getObjectVar()));
    } else if (node instanceof Union) {
      List<Leg> choices =
          Nests.operands(node, Union.class, Union::getLeftArg, Union::getRightArg).stream()
              .map(this::leg)
              .toList();
      Expr.Node from = choices.get(0).from();
      Expr.Node to = choices.get(0).to();
      return new Leg(
          from,
          new PropertyPath.Alternative(
              choices.stream().map(choice -> between(from, choice, to, node)).toList()),
          to);
    } else if (node instanceof Join) {
      return sequence(node);
    }
    Found found = find(node);
    if (found == null) {
      throw Naming.refusal(node);
    }
    return new Leg(names.place(found.subject()), found.path(), names.place(found.object()));
  }

  /** An inverted sequence comes with its steps in the text's order, so either end may grow. */
  private Leg sequence(TupleExpr node) {
    Deque<TupleExpr> parts = new ArrayDeque<>();
    TupleExpr first = node;
    while (first instanceof Join join) {
      parts.push(join.getRightArg());
      first = join.getLeftArg();
    }
    Deque<Leg> legs = new ArrayDeque<>(List.of(leg(first)));
    for (TupleExpr part : parts) {
      Leg next = leg(part);
      if (next.touches(legs.getLast().to())) {
        legs.addLast(next.startingAt(legs.getLast().to()));
      } else if (next.touches(legs.getFirst().from())) {
        legs.addFirst(next.startingAt(next.startingAt(legs.getFirst().from()).to()));
      } else {
        throw Naming.refusal(node);
      }
    }
    return new Leg(
        legs.getFirst().from(),
        new PropertyPath.Sequence(legs.stream().map(Leg::path).toList()),
        legs.getLast().to());
  }
}
