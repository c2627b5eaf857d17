package io.dredge.store.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Hands each dead row to its indexes once it is gone, which is when no reader can see it.
 *
 * <p>Sweeping only saves time, so it is given up when the heap has no room for it. The transaction
 * ends all the same, and the next compaction drops the rows.
 */
final class Sweeper {
  private record Deaths(Table table, IntList rows, int version) {}

  private final Deque<Deaths> waiting = new ArrayDeque<>();
  private int oldestRead = Table.NEVER_LIVED;

  boolean isGone(Table table, int row) {
    return table.died(row) <= oldestRead;
  }

  /** Notes that no reader is at an earlier version, and sweeps what has waited for that. */
  void advance(int version) {
    oldestRead = version;
    try {
      while (!waiting.isEmpty() && waiting.element().version() <= version) {
        Deaths next = waiting.remove();
        next.rows().forEach((int row) -> sweep(next.table(), row));
      }
    } catch (OutOfMemoryError e) {
      waiting.clear();
    }
  }

  /** Takes the rows that the ending transaction leaves dead, as of this version. */
  void take(Table table, int version) {
    try {
      if (version <= oldestRead) {
        table.forEachDead(row -> sweep(table, row));
        return;
      }
      IntList rows = new IntArrayList(0);
      table.forEachDead(rows::add);
      if (!rows.isEmpty()) {
        waiting.add(new Deaths(table, rows, version));
      }
    } catch (OutOfMemoryError e) {
      waiting.clear();
    }
  }

  private void sweep(Table table, int row) {
    table.chains.sweep(row, table.gone);
  }
}
