package io.dredge.query.engine;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.NoSuchElementException;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.AbstractBindingSet;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.impl.SimpleBinding;
import org.jspecify.annotations.Nullable;

/** A result. It names only the variables that it binds. */
final class ResultRow extends AbstractBindingSet {
  private static final long serialVersionUID = 1;

  private final String[] names;
  private final @Nullable Value[] values;

  /** Keeps the arrays. There may be more names than values. */
  ResultRow(String[] names, @Nullable Value[] values) {
    this.names = names;
    this.values = values;
  }

  @Override
  public @Nullable Value getValue(@Nullable String name) {
    for (int i = 0; i < values.length; i++) {
      if (names[i].equals(name)) {
        return values[i];
      }
    }
    return null;
  }

  @Override
  public boolean hasBinding(String name) {
    return getValue(name) != null;
  }

  @Override
  public @Nullable Binding getBinding(String name) {
    Value value = getValue(name);
    return value == null ? null : new SimpleBinding(name, value);
  }

  @Override
  public Set<String> getBindingNames() {
    Set<String> bound = new LinkedHashSet<>();
    forEach(binding -> bound.add(binding.getName()));
    return bound;
  }

  @Override
  public int size() {
    int size = 0;
    for (Value value : values) {
      size += value == null ? 0 : 1;
    }
    return size;
  }

  @Override
  public Iterator<Binding> iterator() {
    return new Iterator<>() {
      private int at;

      @Override
      public boolean hasNext() {
        while (at < values.length && values[at] == null) {
          at++;
        }
        return at < values.length;
      }

      @Override
      public Binding next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return new SimpleBinding(names[at], values[at++]);
      }
    };
  }
}
