package io.dredge.sail.query;

import io.dredge.store.term.Ids;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;

/** The store's statistics, for the joins that RDF4J orders itself. */
final class Estimates extends EvaluationStatistics {
  private final Reading reading;

  Estimates(Reading reading) {
    this.reading = reading;
  }

  @Override
  protected CardinalityCalculator createCardinalityCalculator() {
    return new CardinalityCalculator() {
      @Override
      protected double getCardinality(StatementPattern atom) {
        int[] ids =
            Reading.pattern(
                reading.dictionary(),
                atom.getSubjectVar().getValue(),
                atom.getPredicateVar().getValue(),
                atom.getObjectVar().getValue());
        return ids == null
            ? 0
            : reading
                .triples()
                .table()
                .estimate(
                    ids,
                    new boolean[] {ids[0] != Ids.NONE, ids[1] != Ids.NONE, ids[2] != Ids.NONE});
      }
    };
  }
}
