package io.dredge.sail.query;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;
import org.jspecify.annotations.Nullable;

/**
 * A tree of joins, flattened: triple patterns on the default graph, and the filters that RDF4J has
 * pushed in among them.
 */
record GraphPattern(List<StatementPattern> triples, Map<ValueExpr, Set<String>> filters) {
  /** Null if the tree holds anything else. */
  static @Nullable GraphPattern of(TupleExpr node) {
    GraphPattern pattern = new GraphPattern(new ArrayList<>(), new IdentityHashMap<>());
    return pattern.collect(node) ? pattern : null;
  }

  private boolean collect(TupleExpr node) {
    if (node instanceof StatementPattern triple) {
      triples.add(triple);
      return triple.getScope() == StatementPattern.Scope.DEFAULT_CONTEXTS
          && triple.getContextVar() == null;
    }
    if (node instanceof Join join) {
      return collect(join.getLeftArg()) && collect(join.getRightArg());
    }
    if (node instanceof Filter filter) {
      // A filter can move only if the patterns under it bind all that it reads.
      Reads reads = new Reads();
      filter.getCondition().visit(reads);
      filters.put(filter.getCondition(), reads.variables);
      // One that reads nothing may call RAND(), and must not be evaluated once for all.
      return !reads.subquery
          && !reads.variables.isEmpty()
          && filter.getArg().getBindingNames().containsAll(reads.variables)
          && collect(filter.getArg());
    }
    return false;
  }

  private static final class Reads extends AbstractQueryModelVisitor<RuntimeException> {
    final Set<String> variables = new LinkedHashSet<>();
    boolean subquery;

    @Override
    public void meet(Var variable) {
      if (!variable.hasValue()) {
        variables.add(variable.getName());
      }
    }

    @Override
    protected void meetNode(QueryModelNode node) {
      subquery |= node instanceof TupleExpr;
      super.meetNode(node);
    }
  }
}
