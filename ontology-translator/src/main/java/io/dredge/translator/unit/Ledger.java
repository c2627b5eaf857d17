package io.dredge.translator.unit;

import com.google.common.collect.Iterables;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Values under keys, which units enter and other units read. A value is there for as long as some
 * unit has entered it, so entries must not depend on each other in a circle.
 */
public final class Ledger<K, V> {

  private record Line<K>(Ledger<K, ?> ledger, K key) implements Unit.Topic {
    @Override
    public void addReader(Unit<?> reader) {
      ledger.readers.add(key, reader);
    }

    @Override
    public void removeReader(Unit<?> reader) {
      ledger.readers.remove(key, reader);
    }
  }

  private interface Observer<K, V> {
    void changed(K key, V value, boolean present);
  }

  private final Units units;
  private final Bags<K, V> values;
  private final Bags<K, Unit<?>> readers;
  private final Map<Object, Observer<K, V>> observers = new LinkedHashMap<>();

  Ledger(Units units, @Nullable Comparator<? super V> order) {
    this.units = units;
    values = new Bags<>(units.trail(), order);
    readers = new Bags<>(units.trail());
  }

  /** Enters a value on behalf of the running unit. */
  public void enter(K key, V value) {
    units.running().enter(this, key, value);
  }

  /** For a ledger that is filled from outside, and by no unit. */
  public void set(K key, V value, boolean present) {
    if (peek(key).contains(value) != present) {
      count(key, value, present);
    }
  }

  /** The values of a key. The running unit is run again when they change. */
  public Set<V> get(K key) {
    units.running().topics.add(new Line<>(this, key));
    return values.get(key);
  }

  /** The least of them, if the ledger has an order. */
  public Optional<V> first(K key) {
    return Optional.ofNullable(Iterables.getFirst(get(key), null));
  }

  public boolean has(K key) {
    return !get(key).isEmpty();
  }

  /** The values of a key, for a reader that learns of changes in another way. */
  public Set<V> peek(K key) {
    return values.get(key);
  }

  public Set<K> peekKeys() {
    return values.keys();
  }

  /** The keys that have a value. A key is told again whenever its values change. */
  public Supply<K> keys() {
    return supply(
        listener -> values.keys().forEach(key -> listener.set(key, true)),
        listener -> (key, value, present) -> listener.set(key, values.has(key)));
  }

  public Supply<Map.Entry<K, V>> entries() {
    return supply(
        listener ->
            values
                .keys()
                .forEach(
                    key -> peek(key).forEach(value -> listener.set(Map.entry(key, value), true))),
        listener -> (key, value, present) -> listener.set(Map.entry(key, value), present));
  }

  void count(K key, V value, boolean in) {
    if (values.count(key, value, in)) {
      readers.get(key).forEach(Unit::outdate);
      observers.values().forEach(observer -> observer.changed(key, value, in));
    }
  }

  private <T> Supply<T> supply(
      Consumer<Supply.Listener<T>> all, Function<Supply.Listener<T>, Observer<K, V>> changes) {
    return new Supply<>() {
      @Override
      public void open(Listener<T> listener) {
        units.trail().put(observers, listener, changes.apply(listener));
        all.accept(listener);
      }

      @Override
      public void close(Listener<T> listener) {
        units.trail().remove(observers, listener);
      }
    };
  }
}
