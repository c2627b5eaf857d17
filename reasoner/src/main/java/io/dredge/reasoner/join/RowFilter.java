package io.dredge.reasoner.join;

import io.dredge.store.table.Table;

/** A further test on the rows that positive atoms match. It may throw to stop the join. */
public interface RowFilter {
  boolean accepts(Table table, int row);
}
