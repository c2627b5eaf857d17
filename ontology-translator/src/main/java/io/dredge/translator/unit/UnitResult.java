package io.dredge.translator.unit;

import java.util.Optional;
import java.util.function.Supplier;

/** The result of one unit, which may have none. Its readers are run again only when it differs. */
public final class UnitResult<V> {

  private final Ledger<Boolean, V> result;

  UnitResult(Units units, Supplier<Optional<V>> function) {
    result = units.ledger();
    units.once(() -> function.get().ifPresent(value -> result.enter(true, value)));
  }

  public Optional<V> get() {
    return result.first(true);
  }

  boolean isPresent() {
    return !result.peek(true).isEmpty();
  }
}
