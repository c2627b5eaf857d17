package io.dredge.sail.repository;

import io.dredge.sail.query.ResultTriples;
import java.util.Map;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.query.GraphQueryResult;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.parser.ParsedGraphQuery;
import org.eclipse.rdf4j.repository.sail.SailGraphQuery;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;

/** A {@code CONSTRUCT} or {@code DESCRIBE} query. */
final class PreparedGraph extends SailGraphQuery {
  private final Prepared prepared;

  PreparedGraph(Prepared prepared, SailRepositoryConnection connection) {
    super(prepared.outline(new ParsedGraphQuery()), connection);
    this.prepared = prepared;
  }

  @Override
  public GraphQueryResult evaluate() {
    return new Graph(new ResultTriples(prepared.evaluate(this)), prepared.prefixes());
  }

  @Override
  public Explanation explain(Explanation.Level level) {
    return prepared.explain(this, level);
  }

  @Override
  public ParsedGraphQuery getParsedQuery() {
    return (ParsedGraphQuery) prepared.inRdf4j();
  }

  @Override
  public String toString() {
    return prepared.text();
  }

  private static final class Graph extends OpenResult<Statement> implements GraphQueryResult {
    private final Map<String, String> prefixes;

    Graph(CloseableIteration<Statement> statements, Map<String, String> prefixes) {
      super(statements);
      this.prefixes = prefixes;
    }

    @Override
    public Map<String, String> getNamespaces() {
      return prefixes;
    }
  }
}
