package io.dredge.store.table;

import io.dredge.store.control.Tuning;
import io.dredge.store.memory.CapacityException;
import io.dredge.store.memory.Headroom;
import java.util.ArrayList;
import java.util.List;

/** The version that the writer is making, and the tables that its transaction has changed. */
public final class Clock {
  private static final int ROWS_PER_CLAIM = 1 << 15;

  /** A row with its share of hash tables, terms and work lists. */
  private static final int CLAIM_PER_ROW = 128;

  private final Tuning tuning;
  private final List<Table> changed = new ArrayList<>();
  private final Sweeper sweeper = new Sweeper();
  private int version = 1;
  private long deadRows;
  private long rows;
  private long looseRows;

  public Clock(Tuning tuning) {
    this.tuning = tuning;
  }

  /** The thresholds of all its tables. */
  Tuning.Indexes indexes() {
    return tuning.indexes();
  }

  Sweeper sweeper() {
    return sweeper;
  }

  public int version() {
    return version;
  }

  /** The rows of all tables, dead or alive. */
  public long rows() {
    return rows;
  }

  public long deadRows() {
    return deadRows;
  }

  /** The rows appended since the last commit or truncation, by any number of transactions. */
  public long looseRows() {
    return looseRows;
  }

  /** Whether no more versions can be sealed. */
  public boolean isSpent() {
    return version > tuning.compaction().mostVersions();
  }

  /** Closes the current version, so that views of it never change, and returns it. */
  public int seal() {
    if (isSpent()) {
      throw new CapacityException(
          "The repository has used up its "
              + tuning.compaction().mostVersions()
              + " versions: each commit takes one, as does each read that follows a write in a"
              + " transaction. Try again in shorter transactions. If that fails too, the heap has"
              + " no room to compact the repository, and it must be reopened.");
    }
    changed.forEach(table -> table.seal(version));
    return version++;
  }

  /** Notes that no reader is at a version before this one. Call it between transactions. */
  public void sweep(int oldestRead) {
    sweeper.advance(oldestRead);
  }

  /** Notes that no reader of the open transaction is at a version before this one. */
  public void sweepOwn(int oldestRead) {
    sweeper.advanceOwn(Math.min(oldestRead, version - 1), changed);
  }

  /** Makes the changes permanent. No reader is at a version before {@code oldestRead}. */
  public void commit(int oldestRead) {
    sweeper.advance(oldestRead);
    for (int i = 0; i < changed.size(); i++) {
      sweeper.take(changed.get(i), version - 1);
      changed.get(i).commit();
    }
    changed.clear();
    looseRows = 0;
  }

  /** Undoes every change since the last commit, and leaves the new rows as dead ones. */
  public void rollback() {
    for (int i = 0; i < changed.size(); i++) {
      changed.get(i).undo();
      sweeper.take(changed.get(i), Table.NEVER_LIVED);
      changed.get(i).endTransaction();
    }
    changed.clear();
  }

  /** What {@link #truncate} would take out of those of these tables that have loose rows. */
  public static List<Gap> gaps(List<Table> tables) {
    return tables.stream()
        .filter(table -> table.firstLoose() < table.limit())
        .map(table -> new Gap(table, table.firstLoose(), table.limit()))
        .toList();
  }

  /** As {@link #rollback}, but takes all loose rows out of the indexes. */
  public void truncate(List<Gap> gaps) {
    for (int i = 0; i < changed.size(); i++) {
      changed.get(i).undo();
      changed.get(i).endTransaction();
    }
    changed.clear();
    for (int i = 0; i < gaps.size(); i++) {
      gaps.get(i).cut();
    }
    looseRows = 0;
  }

  void noteChange(Table table) {
    changed.add(table);
  }

  /** Throws if the heap is too full for another row. */
  void claimRow() {
    if ((rows + 1) % ROWS_PER_CLAIM == 0) {
      Headroom.claim(ROWS_PER_CLAIM * CLAIM_PER_ROW);
    }
  }

  void countAppended() {
    rows++;
    looseRows++;
  }

  void countDead(int amount) {
    deadRows += amount;
  }

  void forgetDead(int amount) {
    rows -= amount;
    deadRows -= amount;
  }
}
