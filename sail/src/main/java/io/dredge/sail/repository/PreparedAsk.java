package io.dredge.sail.repository;

import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.parser.ParsedBooleanQuery;
import org.eclipse.rdf4j.repository.sail.SailBooleanQuery;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;

/** An {@code ASK} query. */
final class PreparedAsk extends SailBooleanQuery {
  private final Prepared prepared;

  PreparedAsk(Prepared prepared, SailRepositoryConnection connection) {
    super(prepared.outline(new ParsedBooleanQuery()), connection);
    this.prepared = prepared;
  }

  @Override
  public boolean evaluate() {
    try (CloseableIteration<BindingSet> rows = prepared.evaluate(this)) {
      return rows.hasNext();
    }
  }

  @Override
  public Explanation explain(Explanation.Level level) {
    return prepared.explain(this, level);
  }

  @Override
  public ParsedBooleanQuery getParsedQuery() {
    return (ParsedBooleanQuery) prepared.inRdf4j();
  }

  @Override
  public String toString() {
    return prepared.text();
  }
}
