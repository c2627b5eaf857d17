package io.dredge.reasoner.proof;

import io.dredge.store.table.Table;
import org.jspecify.annotations.Nullable;

/** A fact and one reason for it. Following premises never leads back to a fact on the way. */
public final class Derivation {
  final Table table;
  final int row;
  @Nullable Instance reason;

  private final boolean given;

  Derivation(Table table, int row, boolean given) {
    this.given = given;
    this.table = table;
    this.row = row;
  }

  public Table table() {
    return table;
  }

  public int row() {
    return row;
  }

  /** Whether the proof takes it as asserted, or as the result of an aggregate. */
  public boolean isGiven() {
    return given;
  }

  /** Null for a given fact, and for one that the search gave up on. */
  public @Nullable Instance reason() {
    return reason;
  }
}
