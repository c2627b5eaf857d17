package io.dredge.query.rdf4j;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.QuadPattern;
import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.algebra.Variables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.BNodeGenerator;
import org.eclipse.rdf4j.query.algebra.DescribeOperator;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.MultiProjection;
import org.eclipse.rdf4j.query.algebra.Order;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.ProjectionElemList;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Reduced;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.jspecify.annotations.Nullable;

/** Converts what RDF4J's parser makes, so that a SailRepository runs on the same evaluator. */
public final class TupleExprs {
  private static final List<String> TRIPLE = List.of("subject", "predicate", "object");
  private static final List<String> QUAD = List.of("subject", "predicate", "object", "context");

  private TupleExprs() {}

  /**
   * A query whose rows are those that RDF4J expects of the expression, which is left as it is.
   *
   * @throws QueryEvaluationException if it has a node that SPARQL 1.1 has nothing for
   */
  public static SparqlQuery convert(TupleExpr expression, @Nullable Dataset dataset) {
    try {
      return query(expression instanceof QueryRoot root ? root.getArg() : expression, dataset);
    } catch (StackOverflowError e) {
      throw new QueryEvaluationException("The query is nested too deeply", e);
    }
  }

  private static SparqlQuery query(TupleExpr root, @Nullable Dataset dataset) {
    Naming names = new Naming();
    Slice asking = sliceOfAsk(root);
    TreePatterns patterns = new TreePatterns(names, asking);
    TupleExpr top = root instanceof Reduced reduced ? reduced.getArg() : root;
    List<ProjectionElemList> template = template(top);
    Op pattern;
    SparqlQuery.Form form;
    if (!template.isEmpty()) {
      TupleExpr where = ((UnaryTupleOperator) top).getArg();
      Map<String, Expr.Node> fixed = templateTerms(where);
      pattern = patterns.convert(fixed.isEmpty() ? where : ((Extension) where).getArg());
      form =
          new SparqlQuery.Construct(
              template.stream().map(line -> quad(line, fixed, names)).toList());
    } else if (top instanceof DescribeOperator describe) {
      pattern = patterns.convert(describe.getArg());
      form = new SparqlQuery.Describe(List.copyOf(Variables.inScope(pattern)));
    } else {
      pattern = asking == null ? patterns.convert(top) : new Op.Slice(patterns.convert(top), 0, 1);
      form = new SparqlQuery.Select(List.copyOf(Variables.inScope(pattern)));
    }
    return new SparqlQuery(form, pattern, dataset, names.base(), Map.of(), List.of());
  }

  /** The lines of CONSTRUCT's template, or none if this is something else. */
  private static List<ProjectionElemList> template(TupleExpr top) {
    List<ProjectionElemList> lines = List.of();
    if (top instanceof MultiProjection projections) {
      lines = projections.getProjections();
    } else if (top instanceof Projection projection) {
      lines = List.of(projection.getProjectionElemList());
    }
    return lines.stream()
            .map(
                line ->
                    line.getElements().stream()
                        .map(place -> place.getProjectionAlias().orElse(""))
                        .toList())
            .allMatch(aliases -> aliases.equals(TRIPLE) || aliases.equals(QUAD))
        ? lines
        : List.of();
  }

  /** The parser binds a template's terms in an extension. Empty if this is not that one. */
  private static Map<String, Expr.Node> templateTerms(TupleExpr where) {
    Map<String, Expr.Node> terms = new HashMap<>();
    for (ExtensionElem element :
        where instanceof Extension extension ? extension.getElements() : List.<ExtensionElem>of()) {
      if (element.getExpr() instanceof ValueConstant constant && !constant.getValue().isBNode()) {
        terms.put(element.getName(), new Expr.Const(constant.getValue()));
      } else if (element.getExpr() instanceof BNodeGenerator generator
          && generator.getNodeIdExpr() == null) {
        terms.put(
            element.getName(), new Expr.Const(SimpleValueFactory.getInstance().createBNode()));
      } else if (!TreePatterns.bindsNothing(element)) {
        return Map.of();
      }
    }
    return terms;
  }

  private static QuadPattern quad(
      ProjectionElemList line, Map<String, Expr.Node> fixed, Naming names) {
    List<Expr.Node> places =
        line.getElements().stream()
            .map(ProjectionElem::getName)
            .map(name -> fixed.getOrDefault(name, names.variable(name)))
            .toList();
    return new QuadPattern(
        places.get(0), places.get(1), places.get(2), places.size() > 3 ? places.get(3) : null);
  }

  /** The parser puts ASK's limit of one beneath its GROUP BY and VALUES. It belongs above them. */
  private static @Nullable Slice sliceOfAsk(TupleExpr root) {
    TupleExpr node = root;
    while (node instanceof Join
        || node instanceof Order
        || node instanceof Filter
        || node instanceof Extension
        || node instanceof Group) {
      node = node instanceof Join join ? join.getRightArg() : ((UnaryTupleOperator) node).getArg();
    }
    return node instanceof Slice slice
            && slice.getOffset() == 0
            && slice.getLimit() == 1
            && TreePatterns.selection(slice.getArg()) == null
        ? slice
        : null;
  }
}
