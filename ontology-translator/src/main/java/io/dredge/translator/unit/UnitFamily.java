package io.dredge.translator.unit;

import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Trail;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One unit for each member of a supply, for as long as a gate is open. */
final class UnitFamily<K> implements Worklist, Supply.Listener<K> {

  final int rank;
  private final Units units;
  private final Supply<K> supply;
  private final BooleanSupplier gate;
  private final Consumer<K> function;
  private final Map<K, Unit<K>> members = new LinkedHashMap<>();

  /** The keys to be looked at, each with whether the supply has it. */
  private Map<K, Boolean> waiting = new LinkedHashMap<>();

  private boolean open;

  UnitFamily(Units units, int rank, Supply<K> supply, BooleanSupplier gate, Consumer<K> function) {
    this.units = units;
    this.rank = rank;
    this.supply = supply;
    this.gate = gate;
    this.function = function;
  }

  @Override
  public void set(K key, boolean present) {
    if (present || members.containsKey(key)) {
      waiting.put(key, present);
    } else {
      waiting.remove(key);
    }
  }

  void runAgain(K key) {
    waiting.putIfAbsent(key, true);
  }

  @Override
  public boolean hasWork() {
    return !waiting.isEmpty() || open != gate.getAsBoolean();
  }

  @Override
  public void work() {
    if (open != gate.getAsBoolean()) {
      boolean was = open;
      units.trail().onRollback(() -> open = was);
      open = !was;
      if (open) {
        supply.open(this);
      } else {
        supply.close(this);
        waiting.clear();
        members.keySet().forEach(key -> waiting.put(key, false));
      }
    }
    while (!waiting.isEmpty()) {
      Cancellation.check();
      Iterator<Map.Entry<K, Boolean>> first = waiting.entrySet().iterator();
      Map.Entry<K, Boolean> next = first.next();
      K key = next.getKey();
      boolean present = next.getValue();
      first.remove();
      replace(key, present ? run(key) : null);
    }
    abandon();
  }

  @Override
  public void abandon() {
    waiting = new LinkedHashMap<>();
  }

  private @Nullable Unit<K> run(K key) {
    Unit<K> unit = new Unit<>(this, key);
    units.within(unit, () -> function.accept(key));
    return unit.finish() ? unit : null;
  }

  /**
   * The new comes before the old goes, so that what both have never changes. Reads come before
   * entries, since a unit may change what it has read.
   */
  private void replace(K key, @Nullable Unit<K> now) {
    Trail trail = units.trail();
    Unit<K> old = now == null ? trail.remove(members, key) : trail.put(members, key, now);
    if (now != null) {
      now.topics.forEach(topic -> topic.addReader(now));
    }
    if (old != null) {
      old.topics.forEach(topic -> topic.removeReader(old));
    }
    if (now != null) {
      now.count(true);
    }
    if (old != null) {
      old.count(false);
    }
  }
}
