package io.dredge.translator.unit;

import static java.util.Objects.requireNonNull;

import io.dredge.store.control.Trail;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A multiset of values for each key, changed under a trail. Most keys have a single value. */
public final class Bags<K, V> {

  private sealed interface Bag<V> {}

  private record One<V>(V value, int count) implements Bag<V> {}

  private record Many<V>(Map<V, Integer> counts) implements Bag<V> {}

  private final Trail trail;
  private final @Nullable Comparator<? super V> order;
  private final Map<K, Bag<V>> bags = new LinkedHashMap<>();

  public Bags(Trail trail) {
    this(trail, null);
  }

  /** The order must agree with equality. Without one, values come as their history has it. */
  Bags(Trail trail, @Nullable Comparator<? super V> order) {
    this.trail = trail;
    this.order = order;
  }

  /** Adds or removes one copy, and returns whether the value has thereby come or gone. */
  public boolean count(K key, V value, boolean in) {
    return in ? add(key, value) : remove(key, value);
  }

  /** Returns whether the key did not have the value. */
  boolean add(K key, V value) {
    Bag<V> bag = bags.get(key);
    if (bag instanceof Many<V> many) {
      return trail.put(many.counts(), value, many.counts().getOrDefault(value, 0) + 1) == null;
    } else if (!(bag instanceof One<V> one)) {
      trail.put(bags, key, new One<>(value, 1));
    } else if (one.value().equals(value)) {
      trail.put(bags, key, new One<>(one.value(), one.count() + 1));
      return false;
    } else {
      Map<V, Integer> counts = order == null ? new LinkedHashMap<>(4) : new TreeMap<>(order);
      counts.put(one.value(), one.count());
      counts.put(value, 1);
      trail.put(bags, key, new Many<>(counts));
    }
    return true;
  }

  /** Takes out a copy that was added, and returns whether it was the last. */
  boolean remove(K key, V value) {
    Bag<V> bag = requireNonNull(bags.get(key));
    if (bag instanceof Many<V> many) {
      int count = requireNonNull(many.counts().get(value));
      if (count > 1) {
        trail.put(many.counts(), value, count - 1);
        return false;
      } else if (many.counts().size() > 1) {
        trail.remove(many.counts(), value);
        return true;
      }
    } else if (bag instanceof One<V> one && one.count() > 1) {
      trail.put(bags, key, new One<>(one.value(), one.count() - 1));
      return false;
    }
    trail.remove(bags, key);
    return true;
  }

  /** The distinct values, valid until the next change. */
  public Set<V> get(K key) {
    Bag<V> bag = bags.get(key);
    if (bag instanceof Many<V> many) {
      return many.counts().keySet();
    }
    return bag instanceof One<V> one ? Set.of(one.value()) : Set.of();
  }

  public boolean has(K key) {
    return bags.containsKey(key);
  }

  /** The keys that have a value, valid until the next change. */
  public Set<K> keys() {
    return bags.keySet();
  }
}
