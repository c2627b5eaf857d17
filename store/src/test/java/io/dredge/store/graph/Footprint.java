package io.dredge.store.graph;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bytes of the arrays that an object keeps, found without the help of a collector. */
final class Footprint {
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> open = new ArrayDeque<>();
  private long bytes;

  private Footprint() {}

  static long of(Object... roots) {
    Footprint walk = new Footprint();
    Stream.of(roots).forEach(walk::reach);
    while (!walk.open.isEmpty()) {
      walk.visit(walk.open.remove());
    }
    return walk.bytes;
  }

  private void reach(@Nullable Object object) {
    if (object != null && seen.add(object)) {
      open.add(object);
    }
  }

  private void visit(Object object) {
    Class<?> type = object.getClass();
    if (type.isArray()) {
      int each = object instanceof byte[] ? 1 : object instanceof long[] ? 8 : 4;
      bytes += (long) each * Array.getLength(object);
      if (object instanceof Object[] elements) {
        Stream.of(elements).forEach(this::reach);
      }
    } else if (!type.getModule().isNamed()) {
      visitFields(object);
    } else if (object instanceof Map<?, ?> map) {
      map.values().forEach(this::reach);
    } else if (object instanceof Collection<?> elements) {
      elements.forEach(this::reach);
    }
  }

  private void visitFields(Object object) {
    for (Class<?> type = object.getClass();
        !type.getModule().isNamed();
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
          field.setAccessible(true);
          try {
            reach(field.get(object));
          } catch (IllegalAccessException e) {
            throw new LinkageError(field.toString(), e);
          }
        }
      }
    }
  }
}
