package io.dredge.store.table;

import io.dredge.store.memory.Rows;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** A relation of any arity. An index is built when it is first asked for. */
public final class RelationTable extends Table {
  private static final int SHIFT = 7;

  private final Map<IntList, Index> byColumns = new ConcurrentHashMap<>();
  private final Map<IntList, LazyIndex> ofReaders = new ConcurrentHashMap<>();
  private final LimitHistory limits = new LimitHistory();
  private Index[] indexes = {};

  public RelationTable(Clock clock, int arity) {
    super(clock, arity, IntStream.range(0, arity).toArray(), false, 0, SHIFT);
  }

  @Override
  public Access access(int[] columns) {
    if (columns.length == 0) {
      return SCAN;
    }
    Index index = byColumns.get(IntList.of(columns));
    if (index == null) {
      index = new Index(rows, columns, new Rows(1, SHIFT), 0, null, tuning);
      for (int row = 1; row < limit(); row++) {
        // Some dead rows too, since a reader may see them or a rollback revive them.
        if (!gone.test(row)) {
          index.reserve(row, 1);
          index.link(row);
        }
      }
      Index[] grown = Arrays.copyOf(indexes, indexes.length + 1);
      grown[indexes.length] = index;
      chains.add(index);
      indexes = grown;
      byColumns.put(IntList.of(columns), index);
    }
    return index;
  }

  @Override
  public Access sharedAccess(int[] columns) {
    Access ofWriter = columns.length == 0 ? SCAN : byColumns.get(IntList.of(columns));
    return ofWriter != null
        ? ofWriter
        : ofReaders.computeIfAbsent(
            IntList.of(columns),
            key ->
                new LazyIndex(this, new Index(rows, columns, new Rows(1, SHIFT), 0, null, tuning)));
  }

  /** The table as of a version that has been sealed. For any thread. */
  public TableView at(int version) {
    return new TableView(this, limits.at(version), version);
  }

  @Override
  void seal(int version) {
    limits.add(version, limit());
  }

  @Override
  void undo() {
    super.undo();
    limits.dropAbove(keptLimit());
  }

  @Override
  public double estimate(int[] constants, boolean[] bound) {
    int[] columns = IntStream.range(0, arity()).filter(column -> bound[column]).toArray();
    if (columns.length == arity()) {
      return Math.min(0.5, liveRows());
    }
    Index index = byColumns.get(IntList.of(columns));
    return index != null
        ? (double) liveRows() / Math.max(1, index.groups())
        : Math.pow(liveRows(), Math.pow(0.25, columns.length));
  }

  @Override
  void reserve(int row) {
    for (Index index : indexes) {
      index.reserve(row, 1);
    }
  }

  @Override
  void link(int row) {
    for (Index index : indexes) {
      index.link(row);
    }
  }

  @Override
  void count(int row, int amount) {}

  @Override
  void cutOwn(int from) {
    // One of them may have served a snapshot of the transaction. Its readers keep it.
    ofReaders.clear();
  }
}
