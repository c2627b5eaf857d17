package io.dredge.sail.query;

import io.dredge.query.source.Kind;
import io.dredge.reasoner.expression.RegularExpressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.transaction.QueryEvaluationMode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.GroupElem;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.Order;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Regex;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.ArrayBindingBasedQueryEvaluationContext;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.DefaultEvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.evaluationsteps.OrderQueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.util.OrderComparator;
import org.eclipse.rdf4j.query.algebra.evaluation.util.ValueComparator;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/**
 * RDF4J's evaluation of one query, with basic graph patterns over the union of all graphs handed to
 * the join engine.
 */
public final class Sparql extends DefaultEvaluationStrategy {
  private final Reading reading;

  /** Null if the query's default graph is made of particular graphs. */
  private final @Nullable Set<Kind> kinds;

  public Sparql(
      Reading reading,
      @Nullable Dataset dataset,
      FederatedServiceResolver services,
      QueryEvaluationMode mode) {
    super(reading, dataset, services, 0, new Estimates(reading));
    this.reading = reading;
    this.kinds = kinds(dataset);
    setQueryEvaluationMode(mode);
  }

  public CloseableIteration<BindingSet> run(TupleExpr query, BindingSet bindings) {
    QueryEvaluationStep plain = bindings.isEmpty() ? asPlainSelect(query) : null;
    if (plain != null) {
      return plain.evaluate(bindings);
    }
    TupleExpr copy = query.clone();
    TupleExpr root = copy instanceof QueryRoot ? copy : new QueryRoot(copy);
    CheckedPattern.replaceAll(root, reading::check);
    TupleExpr optimised = optimize(root, new Estimates(reading), bindings);
    return precompile(optimised).evaluate(EmptyBindingSet.getInstance());
  }

  @Override
  protected QueryEvaluationStep prepare(Join node, QueryEvaluationContext context) {
    QueryEvaluationStep step = asOneJoin(node, context);
    return step == null ? Interruptible.of(super.prepare(node, context), reading) : step;
  }

  @Override
  protected QueryEvaluationStep prepare(StatementPattern node, QueryEvaluationContext context) {
    QueryEvaluationStep step = asOneJoin(node, context);
    return step == null ? Interruptible.of(super.prepare(node, context), reading) : step;
  }

  @Override
  protected QueryEvaluationStep prepare(LeftJoin node, QueryEvaluationContext context) {
    return Interruptible.of(super.prepare(node, context), reading);
  }

  @Override
  protected QueryEvaluationStep prepare(Difference node, QueryEvaluationContext context) {
    return Interruptible.of(super.prepare(node, context), reading);
  }

  /** Sorting reads no rows, so the comparisons themselves must notice a cancellation. */
  @Override
  protected QueryEvaluationStep prepare(Order node, QueryEvaluationContext context) {
    Comparator<BindingSet> order = new OrderComparator(this, node, new ValueComparator(), context);
    Comparator<BindingSet> checked =
        (one, other) -> {
          reading.check();
          return order.compare(one, other);
        };
    return new OrderQueryEvaluationStep(
        checked, getLimit(node), isReducedOrDistinct(node), precompile(node.getArg(), context), 0);
  }

  @Override
  protected QueryValueEvaluationStep prepare(Regex node, QueryEvaluationContext context) {
    List<ValueExpr> arguments = new ArrayList<>(List.of(node.getArg(), node.getPatternArg()));
    if (node.getFlagsArg() != null) {
      arguments.add(node.getFlagsArg());
    }
    return call(new RegularExpressions(reading::check)::matches, arguments, context);
  }

  @Override
  public QueryValueEvaluationStep prepare(FunctionCall node, QueryEvaluationContext context) {
    return node.getURI().equals(FN.REPLACE.stringValue())
        ? call(new RegularExpressions(reading::check)::replace, node.getArgs(), context)
        : super.prepare(node, context);
  }

  private QueryValueEvaluationStep call(
      Function<Value[], Value> function,
      List<ValueExpr> arguments,
      QueryEvaluationContext context) {
    List<QueryValueEvaluationStep> steps =
        arguments.stream().map(argument -> precompile(argument, context)).toList();
    return bindings -> {
      Value[] values = new Value[steps.size()];
      Arrays.setAll(values, i -> steps.get(i).evaluate(bindings));
      return function.apply(values);
    };
  }

  @Override
  protected QueryEvaluationStep prepare(Group node, QueryEvaluationContext context) {
    GraphPattern pattern = GraphPattern.of(node.getArg());
    return pattern == null || kinds == null || !Counting.answers(node, pattern)
        ? super.prepare(node, context)
        : new Counting(
            new PatternStep(pattern, reading, kinds, this, context, name -> true),
            node.getGroupElements().stream().map(GroupElem::getName).toList(),
            context);
  }

  /**
   * A SELECT of nothing but triple patterns needs none of RDF4J's optimisers, which take longer
   * than a selective join.
   */
  private @Nullable QueryEvaluationStep asPlainSelect(TupleExpr query) {
    if (kinds == null
        || !((query instanceof QueryRoot root ? root.getArg() : query)
            instanceof Projection select)) {
      return null;
    }
    GraphPattern pattern = GraphPattern.of(select.getArg());
    List<ProjectionElem> columns = select.getProjectionElemList().getElements();
    if (pattern == null
        || !pattern.filters().isEmpty()
        || columns.stream().anyMatch(column -> column.getProjectionAlias().isPresent())) {
      return null;
    }
    List<String> names = columns.stream().map(ProjectionElem::getName).distinct().toList();
    QueryEvaluationContext context =
        new ArrayBindingBasedQueryEvaluationContext(
            new QueryEvaluationContext.Minimal(dataset), names.toArray(String[]::new), null);
    return new PatternStep(pattern, reading, kinds, this, context, names::contains);
  }

  private @Nullable QueryEvaluationStep asOneJoin(TupleExpr node, QueryEvaluationContext context) {
    GraphPattern pattern = kinds == null ? null : GraphPattern.of(node);
    return pattern == null || kinds == null
        ? null
        : new PatternStep(pattern, reading, kinds, this, context, name -> true);
  }

  private static @Nullable Set<Kind> kinds(@Nullable Dataset dataset) {
    if (dataset == null
        || (dataset.getDefaultGraphs().isEmpty() && dataset.getNamedGraphs().isEmpty())) {
      return EnumSet.allOf(Kind.class);
    }
    Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    for (IRI graph : dataset.getDefaultGraphs()) {
      Kind kind = Kind.selectedBy(graph);
      if (kind == null) {
        return null;
      }
      kinds.add(kind);
    }
    return kinds.isEmpty() ? null : kinds;
  }
}
