package io.dredge.reasoner.strata;

import io.dredge.reasoner.join.Pattern;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the patterns that a fact may match, by its predicate or table and one more constant. */
public final class Dispatch<T> {
  private final Int2ObjectMap<Feed> byPredicate = new Int2ObjectOpenHashMap<>(2);
  private final Map<Table, Feed> byTable = new IdentityHashMap<>(2);
  private @Nullable Feed anyPredicate;

  /** Files an entry under a pattern. */
  public void add(Pattern pattern, T entry) {
    int[] constants = pattern.constants();
    boolean triple = pattern.table() instanceof TripleTable;
    Feed feed;
    if (!triple) {
      feed = byTable.computeIfAbsent(pattern.table(), table -> new Feed());
    } else if (constants[TripleTable.PREDICATE] != Ids.NONE) {
      feed =
          byPredicate.computeIfAbsent(
              constants[TripleTable.PREDICATE], (int predicate) -> new Feed());
    } else {
      feed = anyPredicate == null ? new Feed() : anyPredicate;
      anyPredicate = feed;
    }
    int column = constants.length - 1;
    while (column >= 0
        && (constants[column] == Ids.NONE || (triple && column == TripleTable.PREDICATE))) {
      column--;
    }
    (column < 0 ? feed.all : feed.channel(column, constants[column])).add(entry);
  }

  /**
   * Puts into {@code channels} the lists of entries whose patterns the row may match. A list stays
   * the same object, so it can serve as a key.
   */
  public void find(Table table, int row, List<List<T>> channels) {
    channels.clear();
    boolean triple = table instanceof TripleTable;
    Feed feed =
        triple ? byPredicate.get(table.term(row, TripleTable.PREDICATE)) : byTable.get(table);
    if (feed != null) {
      feed.find(table, row, channels);
    }
    if (triple && anyPredicate != null) {
      anyPredicate.find(table, row, channels);
    }
  }

  private final class Feed {
    final List<T> all = new ArrayList<>(0);
    final IntList columns = new IntArrayList(0);
    final List<Int2ObjectMap<List<T>>> byTerm = new ArrayList<>(0);

    List<T> channel(int column, int term) {
      if (!columns.contains(column)) {
        columns.add(column);
        byTerm.add(new Int2ObjectOpenHashMap<>(2));
      }
      return byTerm
          .get(columns.indexOf(column))
          .computeIfAbsent(term, (int key) -> new ArrayList<>(1));
    }

    void find(Table table, int row, List<List<T>> channels) {
      if (!all.isEmpty()) {
        channels.add(all);
      }
      for (int i = 0; i < columns.size(); i++) {
        List<T> channel = byTerm.get(i).get(table.term(row, columns.getInt(i)));
        if (channel != null) {
          channels.add(channel);
        }
      }
    }
  }
}
