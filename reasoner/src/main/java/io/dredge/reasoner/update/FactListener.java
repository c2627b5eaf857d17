package io.dredge.reasoner.update;

import io.dredge.store.table.Table;

/** Hears of facts that start or cease to hold, or to be explicit. */
public interface FactListener {
  void changed(Table table, int row);
}
