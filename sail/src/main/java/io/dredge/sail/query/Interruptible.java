package io.dredge.sail.query;

import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;

/**
 * Rows that notice an interrupt. RDF4J's grouping does not, and cannot be closed while it reads, so
 * a query that is left to RDF4J's joins could otherwise not be stopped.
 */
final class Interruptible implements CloseableIteration<BindingSet> {
  private final CloseableIteration<BindingSet> rows;

  private Interruptible(CloseableIteration<BindingSet> rows) {
    this.rows = rows;
  }

  static QueryEvaluationStep of(QueryEvaluationStep step) {
    return bindings -> new Interruptible(step.evaluate(bindings));
  }

  @Override
  public boolean hasNext() {
    if (Thread.currentThread().isInterrupted()) {
      throw new QueryInterruptedException("The query was stopped");
    }
    return rows.hasNext();
  }

  @Override
  public BindingSet next() {
    return rows.next();
  }

  @Override
  public void close() {
    rows.close();
  }
}
