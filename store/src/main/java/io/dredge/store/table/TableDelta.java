package io.dredge.store.table;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;

/**
 * The rows that the open transaction has killed and appended in a table, paired where a tuple has
 * only moved to a new row. For the writer, and valid until it changes the table again.
 */
public final class TableDelta {
  /** Takes a tuple's row before and after the transaction, one of which may be 0. */
  public interface Pairs {
    void accept(int oldRow, int newRow);
  }

  private final Table table;
  private final Int2IntMap successors = new Int2IntOpenHashMap(0);

  /** The new rows that have a predecessor, counted from the first new row. */
  private final BitSet succeeding = new BitSet(0);

  /**
   * Takes the table at the last commit and now. Only the smaller side is looked up in the other.
   */
  public TableDelta(TableView before, TableView after) {
    table = after.table();
    if (table.killedRows() <= after.limit() - table.committedLimit()) {
      table.forEachKilled(row -> pair(row, after.find(table.terms(row))));
    } else {
      table.forEachBorn(row -> pair(before.find(table.terms(row)), row));
    }
  }

  public Table table() {
    return table;
  }

  /** Gives each killed row with its successor, if it has one. */
  public void forEachKilled(Pairs action) {
    table.forEachKilled(row -> action.accept(row, successors.get(row)));
  }

  /** Gives the new rows whose tuples the table did not have. */
  public void forEachNew(Pairs action) {
    table.forEachBorn(
        row -> {
          if (!succeeding.get(row - table.committedLimit())) {
            action.accept(0, row);
          }
        });
  }

  private void pair(int oldRow, int newRow) {
    if (oldRow != 0 && newRow != 0) {
      successors.put(oldRow, newRow);
      succeeding.set(newRow - table.committedLimit());
    }
  }
}
