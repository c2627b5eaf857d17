package io.dredge.sail.repository;

import io.dredge.query.algebra.SparqlQuery;
import java.util.Arrays;
import java.util.List;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.parser.ParsedTupleQuery;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailTupleQuery;

/** A {@code SELECT} query. */
final class PreparedSelect extends SailTupleQuery {
  private final Prepared prepared;
  private final List<String> columns;

  PreparedSelect(Prepared prepared, SparqlQuery.Select form, SailRepositoryConnection connection) {
    super(prepared.outline(new ParsedTupleQuery()), connection);
    this.prepared = prepared;
    String[] names = new String[form.columns().size()];
    Arrays.setAll(names, i -> form.columns().get(i).name());
    columns = List.of(names);
  }

  @Override
  public TupleQueryResult evaluate() {
    return new Table(prepared.evaluate(this), columns);
  }

  @Override
  public Explanation explain(Explanation.Level level) {
    return prepared.explain(this, level);
  }

  @Override
  public ParsedTupleQuery getParsedQuery() {
    return (ParsedTupleQuery) prepared.inRdf4j();
  }

  @Override
  public String toString() {
    return prepared.text();
  }

  private static final class Table extends OpenResult<BindingSet> implements TupleQueryResult {
    private final List<String> columns;

    Table(CloseableIteration<BindingSet> rows, List<String> columns) {
      super(rows);
      this.columns = columns;
    }

    @Override
    public List<String> getBindingNames() {
      return columns;
    }
  }
}
