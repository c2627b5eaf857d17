package io.dredge.sail.state;

import io.dredge.sail.Change;
import io.dredge.sail.Inconsistency;
import io.dredge.store.graph.Asserted;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableDelta;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/** The triples that users see in one version and not in another, kept as row numbers. */
public final class NetChange implements Change {
  /** Compares each triple's rows in the two versions. */
  private static final class Comparison {
    private final State before;
    private final State after;
    private final IntList added = new IntArrayList();
    private final IntConsumer removed;
    private long inferredAdded;
    private long inferredRemoved;
    private long inferredGrowth;

    Comparison(State before, State after, IntConsumer removed) {
      this.before = before;
      this.after = after;
      this.removed = removed;
    }

    /** Takes a triple's row in each version, or 0. */
    void compare(int oldRow, int newRow) {
      boolean wasInferred = isInferred(before, oldRow);
      boolean isInferred = isInferred(after, newRow);
      boolean held = wasInferred || (oldRow != 0 && Asserted.inSnapshot(triples(before), oldRow));
      boolean holds = isInferred || (newRow != 0 && Asserted.inSnapshot(triples(after), newRow));
      inferredGrowth += (isInferred ? 1 : 0) - (wasInferred ? 1 : 0);
      if (holds && !held) {
        added.add(newRow);
        inferredAdded += isInferred ? 1 : 0;
      } else if (held && !holds) {
        removed.accept(oldRow);
        inferredRemoved += wasInferred ? 1 : 0;
      }
    }

    private static boolean isInferred(State state, int row) {
      return row != 0 && state.theory().visibility().showsInferred(triples(state), row);
    }
  }

  private final long commit;
  private final Table rowsBefore;
  private final Table rowsAfter;
  private final Entries removed;
  private final List<Inconsistency> inconsistencies;
  private final long inferredAdded;
  private final long inferredRemoved;
  private final long inferredGrowth;
  private Entries added;

  private NetChange(Comparison compared, IntList removedRows, long commit) {
    this.commit = commit;
    rowsBefore = triples(compared.before);
    rowsAfter = triples(compared.after);
    added = entries(compared.after, compared.added);
    removed = entries(compared.before, removedRows);
    inconsistencies = compared.after.findings().newSince(compared.before.findings());
    inferredAdded = compared.inferredAdded;
    inferredRemoved = compared.inferredRemoved;
    inferredGrowth = compared.inferredGrowth;
  }

  /** For the writer, in the transaction that leads from {@code before} to {@code after}. */
  public static NetChange of(State before, State after, TableDelta delta, long commit) {
    IntList removed = new IntArrayList();
    Comparison comparison = new Comparison(before, after, removed::add);
    delta.forEachKilled(comparison::compare);
    delta.forEachNew(comparison::compare);
    if (before.theory().visibility() != after.theory().visibility()) {
      Table triples = delta.table();
      for (int row = 1; row < triples.committedLimit(); row++) {
        if (triples.isAlive(row)) {
          comparison.compare(row, row);
        }
      }
    }
    return new NetChange(comparison, removed, commit);
  }

  /** The same if {@code after} is in a new store. An old row takes a few bits. */
  public static NetChange acrossStores(State before, State after, long commit) {
    BitSet paired = new BitSet(0);
    BitSet removed = new BitSet(before.snapshot().triples().limit());
    Comparison comparison = new Comparison(before, after, removed::set);
    forEachRow(
        after,
        row -> {
          int oldRow = twin(after.snapshot(), row, before.snapshot());
          paired.set(oldRow);
          comparison.compare(oldRow, row);
        });
    forEachRow(before, row -> comparison.compare(paired.get(row) ? 0 : row, 0));
    return new NetChange(comparison, new RankedRows(removed), commit);
  }

  /** For a preview: copies what a rollback would take away. Call it before it is shared. */
  public NetChange outlivingRollback() {
    added = added.copied();
    return this;
  }

  /** Whether it keeps no store in memory but the one that a change, which may be itself, led to. */
  public boolean keepsOnlyStoreAfter(NetChange other) {
    return rowsBefore == other.rowsAfter && rowsAfter == other.rowsAfter;
  }

  @Override
  public long commit() {
    return commit;
  }

  @Override
  public List<Entry> added() {
    return added;
  }

  @Override
  public List<Entry> removed() {
    return removed;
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

  /** The row that the triple of one store's row has in another, or 0. */
  private static int twin(Snapshot from, int row, Snapshot other) {
    int[] ids = from.triples().table().terms(row);
    for (int column = 0; column < ids.length; column++) {
      ids[column] = other.dictionary().find(from.dictionary().value(ids[column]));
      if (ids[column] == Ids.NONE) {
        return 0;
      }
    }
    return other.triples().find(ids);
  }

  private static void forEachRow(State state, IntConsumer action) {
    state.snapshot().triples().match(Ids.NONE, Ids.NONE, Ids.NONE).forEach(action);
  }

  private static Entries entries(State state, IntList rows) {
    return Entries.ofRows(state.snapshot().dictionary(), triples(state), rows);
  }

  private static Table triples(State state) {
    return state.snapshot().triples().table();
  }
}
