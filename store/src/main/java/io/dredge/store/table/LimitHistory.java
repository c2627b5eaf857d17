package io.dredge.store.table;

import io.dredge.store.memory.Rows;

/**
 * The row limit that a table had at each version. One thread adds, and any thread looks up. It has
 * no more entries than the table has rows.
 */
final class LimitHistory {
  private static final int VERSION = 0;
  private static final int LIMIT = 1;

  private final Rows entries = new Rows(2, 5);
  private volatile int size;

  /** Takes ascending versions. */
  void add(int version, int limit) {
    int next = size;
    if (limit != (next == 0 ? 1 : entries.get(next - 1, LIMIT))) {
      entries.ensure(next);
      entries.set(next, VERSION, version);
      entries.set(next, LIMIT, limit);
      size = next + 1;
    }
  }

  /** Forgets the versions with a greater limit, which were rolled back. */
  void dropAbove(int limit) {
    int kept = size;
    while (kept > 0 && entries.get(kept - 1, LIMIT) > limit) {
      kept--;
    }
    size = kept;
  }

  int at(int version) {
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (entries.get(middle, VERSION) <= version) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low == 0 ? 1 : entries.get(low - 1, LIMIT);
  }
}
