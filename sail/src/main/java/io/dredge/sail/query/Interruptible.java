package io.dredge.sail.query;

import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;

/**
 * Rows that notice when their query is to stop. RDF4J's grouping does not, and cannot be closed
 * while it reads, so a query that is left to RDF4J's joins could otherwise not be stopped.
 */
final class Interruptible implements CloseableIteration<BindingSet> {
  private final CloseableIteration<BindingSet> rows;

  private final Reading reading;

  private Interruptible(CloseableIteration<BindingSet> rows, Reading reading) {
    this.reading = reading;
    this.rows = rows;
  }

  static QueryEvaluationStep of(QueryEvaluationStep step, Reading reading) {
    return bindings -> new Interruptible(step.evaluate(bindings), reading);
  }

  @Override
  public boolean hasNext() {
    reading.check();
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
