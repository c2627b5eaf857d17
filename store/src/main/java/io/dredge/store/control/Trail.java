package io.dredge.store.control;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The undo log of the writer's own objects, such as the translation of the axioms. They are changed
 * in place, so that a change costs what it touches, and a failed transaction takes its changes back
 * in reverse.
 *
 * <p>A step is noted before it is taken, and undoing one that was not taken does no harm. So the
 * trail also serves after a failure at any point, such as a full heap.
 */
public final class Trail {

  /** Each step takes three places: a map, a key and its old value; or else an action. */
  private final ObjectArrayList<@Nullable Object> steps = new ObjectArrayList<>();

  /** Returns the old value. The map must have no null values. */
  public <K, V> @Nullable V put(Map<K, V> map, K key, V value) {
    V old = map.get(key);
    note(map, key, old);
    map.put(key, value);
    return old;
  }

  /** Returns the old value. */
  public <K, V> @Nullable V remove(Map<K, V> map, K key) {
    V old = map.get(key);
    if (old != null) {
      note(map, key, old);
      map.remove(key);
    }
    return old;
  }

  /** Notes how to undo a step that is about to be taken. */
  public void onRollback(Runnable undo) {
    note(undo, null, null);
  }

  /** Keeps all steps so far. */
  public void commit() {
    steps.clear();
    steps.trim();
  }

  /** Undoes all steps since the last commit. */
  @SuppressWarnings("unchecked") // Only a map's own keys and values are noted with it.
  public void rollback() {
    while (!steps.isEmpty()) {
      Object old = steps.pop();
      Object key = steps.pop();
      Object target = requireNonNull(steps.pop());
      if (key == null) {
        ((Runnable) target).run();
      } else if (old == null) {
        ((Map<?, ?>) target).remove(key);
      } else {
        ((Map<Object, Object>) target).put(key, old);
      }
    }
    steps.trim();
  }

  private void note(Object target, @Nullable Object key, @Nullable Object old) {
    int size = steps.size();

    try {
      steps.add(target);
      steps.add(key);
      steps.add(old);
    } catch (OutOfMemoryError e) {
      steps.size(size);
      throw e;
    }
  }
}
