package io.dredge.sail.connection;

import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.algebra.SparqlUpdate;
import io.dredge.query.source.Request;
import io.dredge.query.update.Loader;
import io.dredge.sail.DredgeConnection;
import java.time.Duration;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.jspecify.annotations.Nullable;

/**
 * A connection that takes SPARQL and RDF which are already parsed. The repository and the server
 * both come in here. A time limit of zero is none.
 */
public interface SparqlConnection extends DredgeConnection {
  /**
   * The results, as {@link Engine#evaluate} gives them. The caller must close them.
   *
   * @param text what the query is listed as
   */
  CloseableIteration<BindingSet> evaluate(
      SparqlQuery query, String text, Request request, Duration limit);

  /** The plan. If analysing it passes the time limit, it is marked so and has estimates alone. */
  GenericPlanNode plan(
      SparqlQuery query, String text, Request request, boolean analyse, Duration limit);

  /**
   * Adds a statement whose blank nodes a parser has just made, and nobody else has seen. After a
   * clear, they may be stored as the old nodes that they resemble.
   *
   * @param graphs the caller's own, or none for that of the statement
   */
  void addParsed(Statement statement, @Nullable Resource... graphs);

  /** Runs an update in the open transaction. If it fails, that can only be rolled back. */
  void update(SparqlUpdate update, String text, Request request, Loader loader, Duration limit);
}
