package io.dredge.query.plan;

import io.dredge.query.goal.Pins;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Block;
import io.dredge.query.operator.Execution;
import io.dredge.query.operator.Operator;
import io.dredge.query.operator.Sieve;
import io.dredge.store.term.Ids;

/**
 * The operators that put some registers' terms aside, and bring them back.
 *
 * @param shadows for each register, the one that holds its term meanwhile
 */
record Shadows(Execution execution, int[] registers, int[] shadows) {
  /** Keeps the present terms of the pins that may be unbound. */
  static Operator pin(Execution execution, Pins pins) {
    int[] unsure = pins.unsure().registers();
    return Sieve.changing(
        execution,
        row -> {
          for (int register : unsure) {
            row.set(pins.original(register), row.get(register));
          }
        });
  }

  /** Gives some of those back to a row that starts afresh. */
  static Operator repin(Execution execution, Vars unsure, Pins pins) {
    return Sieve.changing(
        execution,
        row -> {
          for (int register : unsure.registers()) {
            row.unify(register, row.get(pins.original(register)));
          }
        });
  }

  /**
   * Copies all to their shadows, and leaves those to be {@code cleared} as their pins have them.
   */
  Operator hide(Vars cleared, Pins pins) {
    return Sieve.changing(execution, row -> hide(row, cleared, pins));
  }

  Operator hideIfAnyIsBound(Vars cleared, Pins pins) {
    return new Sieve(execution, row -> hide(row, cleared, pins));
  }

  private boolean hide(Block row, Vars cleared, Pins pins) {
    boolean bound = false;
    for (int i = 0; i < registers.length; i++) {
      row.set(shadows[i], row.get(registers[i]));
      bound |= row.get(registers[i]) != Ids.NONE;
    }
    for (int register : cleared.registers()) {
      int original = pins.original(register);
      row.set(register, original < 0 ? Ids.NONE : row.get(original));
    }
    return bound;
  }

  /** Keeps the rows that agree with their shadows, and binds what only the shadows have. */
  Operator merge() {
    return new Sieve(execution, this::merge);
  }

  /** The same, if some register is bound both in the row and in its shadow. */
  Operator mergeIfAnyIsShared() {
    return new Sieve(
        execution,
        row -> {
          boolean shared = false;
          for (int i = 0; i < registers.length; i++) {
            shared |= row.get(registers[i]) != Ids.NONE && row.get(shadows[i]) != Ids.NONE;
          }
          return shared && merge(row);
        });
  }

  private boolean merge(Block row) {
    for (int i = 0; i < registers.length; i++) {
      if (!row.unify(registers[i], row.get(shadows[i]))) {
        return false;
      }
    }
    return true;
  }
}
