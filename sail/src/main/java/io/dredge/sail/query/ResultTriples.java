package io.dredge.sail.query;

import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/** The statements that the rows of a {@code CONSTRUCT} or {@code DESCRIBE} query stand for. */
public final class ResultTriples extends LookAheadIteration<Statement> {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final CloseableIteration<BindingSet> rows;

  public ResultTriples(CloseableIteration<BindingSet> rows) {
    this.rows = rows;
  }

  @Override
  protected @Nullable Statement getNextElement() {
    while (rows.hasNext()) {
      BindingSet row = rows.next();
      Value object = row.getValue("object");
      if (object != null
          && row.getValue("subject") instanceof Resource subject
          && row.getValue("predicate") instanceof IRI predicate) {
        return row.getValue("context") instanceof Resource graph
            ? VALUES.createStatement(subject, predicate, object, graph)
            : VALUES.createStatement(subject, predicate, object);
      }
    }
    return null;
  }

  @Override
  protected void handleClose() {
    rows.close();
  }
}
