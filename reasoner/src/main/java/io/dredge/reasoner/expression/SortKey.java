package io.dredge.reasoner.expression;

import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.evaluation.util.ValueComparator;
import org.jspecify.annotations.Nullable;

/** A term's place in the order of {@code ORDER BY}. */
public final class SortKey implements Comparable<SortKey> {
  private final @Nullable Value value;

  private SortKey(@Nullable Value value) {
    this.value = value;
  }

  public static SortKey of(@Nullable Value value) {
    return new SortKey(value);
  }

  @Override
  public int compareTo(SortKey other) {
    return new ValueComparator().compare(value, other.value);
  }
}
