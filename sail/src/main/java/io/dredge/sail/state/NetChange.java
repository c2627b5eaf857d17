package io.dredge.sail.state;

import io.dredge.sail.Change;
import io.dredge.sail.Inconsistency;
import io.dredge.sail.Triple;
import io.dredge.store.graph.Asserted;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableDelta;
import io.dredge.store.term.Dictionary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.AbstractList;
import java.util.List;

/** The triples that users see in one version and not in another, kept as row numbers. */
public final class NetChange implements Change {
  private record Listed(Triple triple, boolean inferred) implements Entry {}

  private final long commit;
  private final Dictionary dictionary;
  private final Table triples;
  private final IntList added = new IntArrayList();
  private final IntList removed = new IntArrayList();
  private final List<Inconsistency> inconsistencies;
  private long inferredAdded;
  private long inferredRemoved;
  private long inferredGrowth;

  /** For the writer, in the transaction that leads from {@code before} to {@code after}. */
  public NetChange(State before, State after, TableDelta delta, long commit) {
    this.commit = commit;
    dictionary = after.snapshot().dictionary();
    triples = delta.table();
    inconsistencies = after.findings().newSince(before.findings());
    TableDelta.Pairs comparison = (oldRow, newRow) -> compare(before, oldRow, after, newRow);
    delta.forEachKilled(comparison);
    delta.forEachNew(comparison);
    if (before.theory().visibility() != after.theory().visibility()) {
      for (int row = 1; row < triples.committedLimit(); row++) {
        if (triples.isAlive(row)) {
          compare(before, row, after, row);
        }
      }
    }
  }

  /** Takes a triple's row in each version, or 0. */
  private void compare(State before, int oldRow, State after, int newRow) {
    boolean wasInferred =
        oldRow != 0 && before.theory().visibility().showsInferred(triples, oldRow);
    boolean isInferred = newRow != 0 && after.theory().visibility().showsInferred(triples, newRow);
    boolean held = wasInferred || (oldRow != 0 && Asserted.inSnapshot(triples, oldRow));
    boolean holds = isInferred || (newRow != 0 && Asserted.inSnapshot(triples, newRow));
    inferredGrowth += (isInferred ? 1 : 0) - (wasInferred ? 1 : 0);
    if (holds && !held) {
      added.add(newRow);
      inferredAdded += isInferred ? 1 : 0;
    } else if (held && !holds) {
      removed.add(oldRow);
      inferredRemoved += wasInferred ? 1 : 0;
    }
  }

  @Override
  public long commit() {
    return commit;
  }

  @Override
  public List<Entry> added() {
    return entries(added);
  }

  @Override
  public List<Entry> removed() {
    return entries(removed);
  }

  @Override
  public List<Inconsistency> inconsistencies() {
    return inconsistencies;
  }

  public long inferredAdded() {
    return inferredAdded;
  }

  public long inferredRemoved() {
    return inferredRemoved;
  }

  /**
   * The change in the number of inferred triples, which a triple that is now asserted also leaves.
   */
  public long inferredGrowth() {
    return inferredGrowth;
  }

  private List<Entry> entries(IntList rows) {
    return new AbstractList<>() {
      @Override
      public Entry get(int index) {
        int row = rows.getInt(index);
        int[] ids = triples.terms(row);
        return new Listed(
            new Triple(
                dictionary.value(ids[0]), dictionary.value(ids[1]), dictionary.value(ids[2])),
            !Asserted.inSnapshot(triples, row));
      }

      @Override
      public int size() {
        return rows.size();
      }
    };
  }
}
