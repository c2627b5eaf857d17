package io.dredge.store.table;

/**
 * Walks the rows that agree with a pattern on certain columns, whether or not they are visible. A
 * pattern's value for column c is {@code values[base + at[c]]}. Row 0 means that there are no more.
 */
public interface Access {
  /** Takes a {@code limit} from which on rows are of no interest. Some of those may still come. */
  int first(int[] values, int base, int[] at, int limit);

  /** Puts the first row for each tuple in {@link Batch#rows}. */
  default void first(Batch batch, int[] at, int limit) {
    for (int i = 0; i < batch.size; i++) {
      batch.rows[i] = first(batch.values, i * batch.width, at, limit);
    }
  }

  int next(int row, int limit);
}
