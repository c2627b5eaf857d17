package io.dredge.store.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Hands each dead row to its indexes once it is gone, which is when no reader can see it.
 *
 * <p>Sweeping only saves time, so at the end of a transaction it is given up when the heap has no
 * room for it. The transaction ends all the same, and the next compaction drops the rows.
 */
final class Sweeper {
  private record Deaths(Table table, IntList rows, int version) {}

  private final Deque<Deaths> waiting = new ArrayDeque<>();
  private int oldestRead = Table.NEVER_LIVED;

  /** The same among the open transaction's snapshots, which alone can have its rows. */
  private int oldestOwnRead = Table.NEVER_LIVED;

  boolean isGone(Table table, int row) {
    int died = table.died(row);
    return died <= oldestRead || (died <= oldestOwnRead && row >= table.committedLimit());
  }

  /** Sweeps the rows that the open transaction has both made and killed, as of this version. */
  void advanceOwn(int version, List<Table> changed) {
    oldestOwnRead = version;
    for (int i = 0; i < changed.size(); i++) {
      changed.get(i).sweepOwn();
    }
  }

  /** Notes that no reader is at an earlier version, and sweeps what has waited for that. */
  void advance(int version) {
    oldestRead = version;
    try {
      while (!waiting.isEmpty() && waiting.element().version() <= version) {
        Deaths next = waiting.remove();
        next.rows().forEach((int row) -> next.table().sweep(row));
      }
    } catch (OutOfMemoryError e) {
      waiting.clear();
    }
  }

  /** Takes the rows that the ending transaction leaves dead, as of this version. */
  void take(Table table, int version) {
    try {
      if (version <= oldestRead) {
        table.forEachDead(table::sweep);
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
}
