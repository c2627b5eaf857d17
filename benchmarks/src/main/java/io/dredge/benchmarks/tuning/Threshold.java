package io.dredge.benchmarks.tuning;

import com.google.common.base.Splitter;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.store.control.Tuning;
import java.lang.reflect.RecordComponent;
import java.util.List;

/**
 * A value for one component of {@link Tuning}, which is named by a path like {@code
 * loading.portion}.
 */
record Threshold(String path, int value) {
  /** A threshold that is never reached. */
  static Threshold never(String path) {
    return new Threshold(path, Integer.MAX_VALUE);
  }

  Tuning in(Tuning tuning) throws ReflectiveOperationException {
    return (Tuning) replaced(tuning, Splitter.on('.').splitToList(path));
  }

  private Object replaced(Object record, List<String> names) throws ReflectiveOperationException {
    if (names.isEmpty()) {
      return value;
    }
    RecordComponent[] components = record.getClass().getRecordComponents();
    Object[] values = new Object[components.length];
    boolean found = false;
    for (int i = 0; i < values.length; i++) {
      values[i] = components[i].getAccessor().invoke(record);
      if (components[i].getName().equals(names.get(0))) {
        values[i] = replaced(values[i], names.subList(1, names.size()));
        found = true;
      }
    }
    Bench.check(found, "the tuning has " + path);
    return record.getClass().getConstructors()[0].newInstance(values);
  }
}
