package io.dredge.reasoner.update;

import io.dredge.store.table.Table;

/** A question about one fact. */
public interface FactTest {
  boolean test(Table table, int row);
}
