package io.dredge.query.rdf4j;

import io.dredge.query.algebra.SparqlQuery;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.jspecify.annotations.Nullable;

/** Converts what RDF4J's parser makes. */
public final class TupleExprs {
  private TupleExprs() {}

  /** A query whose rows are those that RDF4J expects of the expression. */
  public static SparqlQuery convert(TupleExpr expression, @Nullable Dataset dataset) {
    throw new QueryEvaluationException("Dredge cannot evaluate " + expression.getSignature());
  }
}
