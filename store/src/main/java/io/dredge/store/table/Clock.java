package io.dredge.store.table;

import io.dredge.store.control.Tuning;
import java.util.ArrayList;
import java.util.List;

/** The version that the writer is making, and the tables that its transaction has changed. */
public final class Clock {
  private final Tuning.Indexes indexes;
  private final List<Table> changed = new ArrayList<>();
  private int version = 1;
  private long deadRows;
  private long rows;

  public Clock(Tuning.Indexes indexes) {
    this.indexes = indexes;
  }

  /** The thresholds of all its tables. */
  Tuning.Indexes indexes() {
    return indexes;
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

  /** The tables that have changed since the last commit. */
  public List<Table> changed() {
    return changed;
  }

  /** Closes the current version, so that views of it never change, and returns it. */
  public int seal() {
    changed.forEach(table -> table.seal(version));
    return version++;
  }

  /** Makes the changes permanent. No reader is at a version before {@code oldestRead}. */
  public void commit(int oldestRead) {
    changed.forEach(table -> table.commit(oldestRead));
    changed.clear();
  }

  /** Undoes every change since the last commit. */
  public void rollback(int oldestRead) {
    changed.forEach(table -> table.rollback(oldestRead));
    changed.clear();
  }

  void count(int appended, int died) {
    rows += appended;
    deadRows += died;
  }
}
