package io.dredge.query.engine;

import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.source.Holdings;
import io.dredge.query.source.Request;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;

/** Runs queries. */
public final class Engine {
  private Engine() {}

  /**
   * The results, which are computed as they are read. {@code ASK} gives one empty row or none. A
   * triple is a row of {@code subject}, {@code predicate}, {@code object} and perhaps {@code
   * context}.
   */
  public static CloseableIteration<BindingSet> evaluate(
      SparqlQuery query, Request request, Holdings holdings) {
    throw new UnsupportedOperationException();
  }

  /** The plan with its estimated rows. To analyse is to run it, and add real rows and times. */
  public static GenericPlanNode explain(
      SparqlQuery query, Request request, Holdings holdings, boolean analyse) {
    throw new UnsupportedOperationException();
  }
}
