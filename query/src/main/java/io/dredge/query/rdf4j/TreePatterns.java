package io.dredge.query.rdf4j;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.EmptySet;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.Order;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Reduced;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TripleRef;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/**
 * Converts RDF4J's patterns and modifiers. A tree is read as section 18 reads it, from the bottom
 * up, so the marks that tell RDF4J where not to pass bindings down are not needed.
 */
final class TreePatterns {
  private final Naming names;
  private final TreeExpressions expressions;
  private final TreePaths paths;
  private final @Nullable Slice skipped;

  /** The graph of the subquery that is being converted, which the parser repeats on its triples. */
  private Expr.@Nullable Node enclosingGraph;

  /** Takes a slice that the caller applies. */
  TreePatterns(Naming names, @Nullable Slice skipped) {
    this.names = names;
    this.skipped = skipped;
    expressions = new TreeExpressions(names, this::convert);
    paths = new TreePaths(names);
  }

  Op convert(TupleExpr node) {
    TreePaths.Found found = paths.find(node);
    if (found != null) {
      Op path =
          new Op.Path(names.place(found.subject()), found.path(), names.place(found.object()));
      return withValues(
          inGraph(path, found.scope(), found.graph()),
          found.subject(),
          found.object(),
          found.graph());
    } else if (node instanceof StatementPattern triple) {
      return triple(triple);
    } else if (leftOperand(node) != null) {
      return sequence(node);
    } else if (node instanceof Union) {
      return new Op.Union(
          Nests.operands(node, Union.class, Union::getLeftArg, Union::getRightArg).stream()
              .map(this::convert)
              .toList());
    } else if (node instanceof BindingSetAssignment data) {
      return values(data);
    } else if (node instanceof SingletonSet) {
      return Op.UNIT;
    } else if (node instanceof EmptySet) {
      return new Op.Values(List.of(), List.of());
    } else if (node instanceof Service service) {
      return new Op.Service(
          names.node(service.getServiceRef()),
          convert(service.getServiceExpr()),
          service.isSilent(),
          service.getServiceExpressionString(),
          Map.copyOf(requireNonNullElse(service.getPrefixDeclarations(), Map.of())),
          service.getBaseURI());
    } else if (node instanceof TripleRef quoted) {
      return reification(quoted);
    }
    Projection projection = selection(node);
    return projection == null || projection.getProjectionContext() == null
        ? modifier(node)
        : subquery(node, projection.getProjectionContext());
  }

  /** The projection of a {@code SELECT} that starts here, or null. */
  static @Nullable Projection selection(TupleExpr node) {
    TupleExpr below = node instanceof Slice slice ? slice.getArg() : node;
    if (below instanceof Distinct || below instanceof Reduced) {
      below = ((UnaryTupleOperator) below).getArg();
    }
    return below instanceof Projection projection ? projection : null;
  }

  /** A subquery under {@code GRAPH} runs in each graph by itself. */
  private Op subquery(TupleExpr node, Var context) {
    Expr.Node outer = enclosingGraph;
    Expr.Node graph = names.place(context);
    enclosingGraph = graph;
    Op query = modifier(node);
    enclosingGraph = outer;
    return graph.equals(outer) ? query : new Op.Graph(graph, query);
  }

  private Op modifier(TupleExpr node) {
    if (node instanceof Reduced
        || node instanceof QueryRoot
        || (node instanceof Slice && isSkipped(node))) {
      return convert(((UnaryTupleOperator) node).getArg());
    } else if (node instanceof Slice slice) {
      return new Op.Slice(
          convert(slice.getArg()),
          Math.max(0, slice.getOffset()),
          slice.hasLimit() ? slice.getLimit() : Long.MAX_VALUE);
    } else if (node instanceof Distinct distinct) {
      return new Op.Distinct(convert(distinct.getArg()));
    } else if (node instanceof Projection projection) {
      return project(
          convert(projection.getArg()), projection.getProjectionElemList().getElements());
    } else if (node instanceof Order order) {
      return new Op.Order(
          convert(order.getArg()),
          order.getElements().stream()
              .map(key -> new Op.Key(expressions.convert(key.getExpr()), !key.isAscending()))
              .toList());
    } else if (node instanceof Group group) {
      return new Op.Group(
          convert(group.getArg()),
          group.getGroupBindingNames().stream().map(names::variable).toList(),
          group.getGroupElements().stream().map(expressions::aggregate).distinct().toList());
    }
    throw Naming.refusal(node);
  }

  @SuppressWarnings("ReferenceEquality") // A subquery may have an equal one.
  private boolean isSkipped(TupleExpr node) {
    return node == skipped;
  }

  /** A new name may be one that the input has too, so renaming goes by way of hidden names. */
  private Op project(Op input, List<ProjectionElem> columns) {
    if (columns.stream().allMatch(column -> column.getProjectionAlias().isEmpty())) {
      return new Op.Project(
          input,
          columns.stream().map(column -> names.variable(column.getName())).distinct().toList());
    }
    List<Element> before = new ArrayList<>(List.of(input));
    List<Element> after = new ArrayList<>();
    List<Expr.Var> interim = new ArrayList<>();
    List<Expr.Var> results = new ArrayList<>();
    for (ProjectionElem column : columns) {
      Expr.Var hidden = names.fresh();
      Expr.Var result = names.variable(column.getProjectionAlias().orElse(column.getName()));
      before.add(new Element.Extend(hidden, names.variable(column.getName())));
      after.add(new Element.Extend(result, hidden));
      interim.add(hidden);
      results.add(result);
    }
    after.add(0, new Op.Project(group(before, List.of()), interim));
    return new Op.Project(group(after, List.of()), results);
  }

  /** What a node of a group graph pattern applies to, and null for any other node. */
  private static @Nullable TupleExpr leftOperand(TupleExpr node) {
    if (node instanceof Join || node instanceof LeftJoin || node instanceof Difference) {
      return ((BinaryTupleOperator) node).getLeftArg();
    } else if (node instanceof Filter filter) {
      return TreePaths.negatedSet(filter) == null ? filter.getArg() : null;
    }
    return node instanceof Extension extension ? extension.getArg() : null;
  }

  private Op sequence(TupleExpr top) {
    Deque<TupleExpr> steps = new ArrayDeque<>();
    TupleExpr first = top;
    for (TupleExpr left = leftOperand(first); left != null; left = leftOperand(first)) {
      steps.push(first);
      first = left;
    }
    List<Element> elements = new ArrayList<>();
    List<Expr> filters = new ArrayList<>();
    join(elements, convert(first));
    for (TupleExpr step : steps) {
      if (step instanceof Filter filter) {
        filters.addAll(expressions.conditions(filter.getCondition()));
        continue;
      } else if (!filters.isEmpty()) {
        elements = new ArrayList<>(List.of(group(elements, filters)));
        filters.clear();
      }
      apply(step, elements);
    }
    return group(elements, filters);
  }

  private void apply(TupleExpr step, List<Element> elements) {
    if (step instanceof Join join) {
      join(elements, convert(join.getRightArg()));
    } else if (step instanceof LeftJoin optional) {
      elements.add(
          new Element.LeftJoin(
              convert(optional.getRightArg()), expressions.conditions(optional.getCondition())));
    } else if (step instanceof Difference minus) {
      elements.add(new Element.Minus(convert(minus.getRightArg())));
    } else {
      for (ExtensionElem element : ((Extension) step).getElements()) {
        if (!bindsNothing(element)) {
          elements.add(
              new Element.Extend(
                  names.variable(element.getName()), expressions.convert(element.getExpr())));
        }
      }
    }
  }

  /**
   * The parser repeats a group's aggregates, and binds a template's unbound variables to
   * themselves.
   */
  static boolean bindsNothing(ExtensionElem element) {
    return element.getExpr() instanceof AggregateOperator
        || (element.getExpr() instanceof Var variable
            && !variable.hasValue()
            && variable.getName().equals(element.getName()));
  }

  private static void join(List<Element> elements, Op right) {
    if (right instanceof Op.Sequence joined
        && joined.filters().isEmpty()
        && joined.elements().stream().allMatch(Op.class::isInstance)) {
      elements.addAll(joined.elements());
    } else {
      elements.add(right);
    }
  }

  /** Neighbours in one graph go under one {@code GRAPH}, as they were written. */
  private static Op group(List<Element> elements, List<Expr> filters) {
    List<Element> merged = new ArrayList<>();
    int start = 0;
    while (start < elements.size()) {
      Expr.Node graph = graphOf(elements.get(start));
      int end = start + 1;
      while (graph != null && end < elements.size() && graph.equals(graphOf(elements.get(end)))) {
        end++;
      }
      if (graph != null && end > start + 1) {
        List<Element> inside =
            elements.subList(start, end).stream()
                .<Element>map(each -> ((Op.Graph) each).pattern())
                .toList();
        merged.add(new Op.Graph(graph, new Op.Sequence(inside, List.of())));
      } else {
        merged.add(elements.get(start));
      }
      start = end;
    }
    return new Op.Sequence(List.copyOf(merged), List.copyOf(filters));
  }

  private static Expr.@Nullable Node graphOf(Element element) {
    return element instanceof Op.Graph graph ? graph.name() : null;
  }

  private Op triple(StatementPattern pattern) {
    Var subject = pattern.getSubjectVar();
    Var predicate = pattern.getPredicateVar();
    Var object = pattern.getObjectVar();
    Op triple = new Op.Triple(names.place(subject), names.place(predicate), names.place(object));
    return withValues(
        inGraph(triple, pattern.getScope(), pattern.getContextVar()),
        subject,
        predicate,
        object,
        pattern.getContextVar());
  }

  private Op inGraph(Op pattern, StatementPattern.Scope scope, @Nullable Var context) {
    if (context == null) {
      return scope == StatementPattern.Scope.NAMED_CONTEXTS
          ? new Op.Graph(names.fresh(), pattern)
          : pattern;
    }
    Expr.Node graph = names.place(context);
    return graph.equals(enclosingGraph) ? pattern : new Op.Graph(graph, pattern);
  }

  /** A named variable that has been given a value is bound to it in the results. */
  private Op withValues(Op pattern, @Nullable Var... places) {
    List<Element> elements = new ArrayList<>();
    for (Var place : places) {
      if (place != null && place.hasValue() && !place.isAnonymous() && !place.isConstant()) {
        elements.add(
            new Op.Values(
                List.of(names.variable(place.getName())), List.of(List.of(place.getValue()))));
      }
    }
    elements.add(pattern);
    return elements.size() == 1 ? pattern : group(elements, List.of());
  }

  /** In a store without RDF-star, RDF4J matches a quoted triple with reified statements. */
  private Op reification(TripleRef quoted) {
    Expr.Node statement = names.place(quoted.getExprVar());
    return new Op.Sequence(
        List.of(
            new Op.Triple(
                statement, new Expr.Const(RDF.SUBJECT), names.place(quoted.getSubjectVar())),
            new Op.Triple(
                statement, new Expr.Const(RDF.PREDICATE), names.place(quoted.getPredicateVar())),
            new Op.Triple(
                statement, new Expr.Const(RDF.OBJECT), names.place(quoted.getObjectVar()))),
        List.of());
  }

  /** A SAIL that puts rows into a parsed query need not declare their names. */
  private Op values(BindingSetAssignment data) {
    List<BindingSet> solutions =
        data.getBindingSets() == null ? List.of() : Lists.newArrayList(data.getBindingSets());
    Set<String> columns = new LinkedHashSet<>(data.getBindingNames());
    solutions.forEach(solution -> columns.addAll(solution.getBindingNames()));
    List<List<@Nullable Value>> rows = new ArrayList<>();
    for (BindingSet solution : solutions) {
      rows.add(columns.stream().<@Nullable Value>map(solution::getValue).toList());
    }
    return new Op.Values(columns.stream().map(names::variable).toList(), rows);
  }
}
