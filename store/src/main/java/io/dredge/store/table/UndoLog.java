package io.dredge.store.table;

import io.dredge.store.memory.Rows;

/** The flags and counters that older rows had before the open transaction first changed them. */
final class UndoLog {
  private static final int ROW = 0;
  private static final int FLAGS = 1;
  private static final int COUNTERS = 2;
  private static final int KEPT_ENTRIES = 1 << 12;

  private final Rows entries = new Rows(4, 8);
  private int size;

  void save(int row, RowStates states) {
    entries.ensure(size);
    int[] page = entries.page(size);
    int offset = entries.offset(size++);
    page[offset + ROW] = row;
    page[offset + FLAGS] = states.flags(row);
    page[offset + COUNTERS] = states.counter(row, 0);
    page[offset + COUNTERS + 1] = states.counter(row, 1);
    states.change(row, Flags.SAVED, 0);
  }

  /** Keeps the changes. */
  void forget(RowStates states) {
    for (int i = 0; i < size; i++) {
      states.change(entries.get(i, ROW), 0, Flags.SAVED);
    }
    clear();
  }

  /** Undoes the changes. */
  void restore(RowStates states) {
    for (int i = 0; i < size; i++) {
      int row = entries.get(i, ROW);
      states.change(row, entries.get(i, FLAGS), ~Flags.CROWDED);
      states.setCounter(row, 0, entries.get(i, COUNTERS));
      states.setCounter(row, 1, entries.get(i, COUNTERS + 1));
    }
    clear();
  }

  private void clear() {
    if (size > KEPT_ENTRIES) {
      entries.free(KEPT_ENTRIES, entries.capacity());
    }
    size = 0;
  }
}
