package io.dredge.reasoner.proof;

import io.dredge.store.table.Table;
import org.jspecify.annotations.Nullable;

/** A fact and one reason for it. Following premises never leads back to a fact on the way. */
public final class Derivation {
  final Table table;
  final int row;
  @Nullable Instance reason;

  Derivation(Table table, int row) {
    this.table = table;
    this.row = row;
  }

  public Table table() {
    return table;
  }

  public int row() {
    return row;
  }

  /** Null for an explicit fact, and for one that the search gave up on. */
  public @Nullable Instance reason() {
    return reason;
  }
}
