package io.dredge.store.table;

/**
 * Walks the rows that agree with a pattern on certain columns, whether or not they are visible. A
 * pattern's value for column c is {@code values[at[c]]}. Row 0 means that there are no more.
 */
public interface Access {
  /** Takes a {@code limit} from which on rows are of no interest. Some of those may still come. */
  int first(int[] values, int[] at, int limit);

  int next(int row, int limit);
}
