package io.dredge.sail.query;

import io.dredge.query.source.Kind;
import io.dredge.reasoner.join.BatchJoin;
import io.dredge.reasoner.join.Plan;
import io.dredge.reasoner.join.RowFilter;
import io.dredge.reasoner.join.View;
import io.dredge.store.graph.Asserted;
import io.dredge.store.table.Batch;
import io.dredge.store.table.Table;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A running join over the triples that a query sees. One that finds nothing for long still notices
 * being stopped or interrupted.
 */
final class Matches implements RowFilter {
  private static final int ROWS_BETWEEN_CHECKS = 1 << 8;

  private final BatchJoin join;
  private final Reading reading;
  private final boolean explicit;
  private final boolean inferred;

  private int rows;

  Matches(Plan plan, int[] registers, Reading reading, Set<Kind> kinds) {
    this.reading = reading;
    this.explicit = kinds.contains(Kind.EXPLICIT);
    this.inferred = kinds.contains(Kind.INFERRED);
    this.join = new BatchJoin(reading.triples(), this);
    join.start(plan, View.EVERYTHING, registers);
  }

  /** Null at the end. */
  @Nullable Batch next() {
    return join.next();
  }

  @Override
  public boolean accepts(Table table, int row) {
    if (rows++ % ROWS_BETWEEN_CHECKS == 0) {
      reading.check();
    }
    return Asserted.inSnapshot(table, row) ? explicit : inferred && reading.showsInferred(row);
  }
}
