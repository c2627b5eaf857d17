package io.dredge.reasoner.strata;

import io.dredge.reasoner.graph.Slots;
import io.dredge.reasoner.join.Pattern;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Finds the patterns that a fact may match, by its predicate or table and one more constant. */
public final class Dispatch<T> {
  private final Int2ObjectMap<Feed> byPredicate = new Int2ObjectOpenHashMap<>(2);
  private final Map<Table, Feed> byTable = new IdentityHashMap<>(2);
  private final List<List<T>> none = new ArrayList<>(0);
  private @Nullable Feed anyPredicate;

  /** Files an entry under a pattern. */
  public void add(Pattern pattern, T entry) {
    Feed feed = feed(pattern);
    int column = column(pattern);
    feed.entries++;
    ((Channel<T>)
            (column < 0 ? feed.all() : feed.channel(column, pattern.constants()[column])).get(0))
        .file(entry);
  }

  /**
   * Takes an entry out that was filed under such a pattern, and that equals no other entry there.
   */
  public void remove(Pattern pattern, T entry) {
    Feed feed = feed(pattern);
    int column = column(pattern);
    feed.remove(column, column < 0 ? Ids.NONE : pattern.constants()[column], entry);
    if (--feed.entries > 0) {
      return;
    }
    if (feed == anyPredicate) {
      anyPredicate = null;
    } else if (pattern.table() instanceof TripleTable) {
      byPredicate.remove(pattern.constants()[TripleTable.PREDICATE]);
    } else {
      byTable.remove(pattern.table());
    }
  }

  private Feed feed(Pattern pattern) {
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
    return feed;
  }

  /** The column of the one more constant, or -1. */
  private static int column(Pattern pattern) {
    int[] constants = pattern.constants();
    boolean triple = pattern.table() instanceof TripleTable;
    int column = constants.length - 1;
    while (column >= 0
        && (constants[column] == Ids.NONE || (triple && column == TripleTable.PREDICATE))) {
      column--;
    }
    return column;
  }

  /**
   * The lists of entries whose patterns the row may match. A list stays the same object, so it can
   * serve as a key.
   */
  public List<List<T>> find(Table table, int row) {
    boolean triple = table instanceof TripleTable;
    Feed feed =
        triple ? byPredicate.get(table.term(row, TripleTable.PREDICATE)) : byTable.get(table);
    List<List<T>> channels = feed == null ? none : feed.find(table, row);
    return triple && anyPredicate != null
        ? both(channels, anyPredicate.find(table, row))
        : channels;
  }

  /** Nearly every fact has one channel or none, and then nothing is allocated. */
  private static <T> List<T> both(List<T> one, List<T> other) {
    if (one.isEmpty() || other.isEmpty()) {
      return one.isEmpty() ? other : one;
    }
    List<T> both = new ArrayList<>(one);
    both.addAll(other);
    return both;
  }

  /**
   * The patterns of one predicate or table. Each channel is kept in a list of one, ready to be
   * returned.
   */
  private final class Feed {
    int entries;
    private List<List<T>> all = none;
    private final IntList columns = new IntArrayList(0);
    private final List<Int2ObjectMap<List<List<T>>>> byTerm = new ArrayList<>(0);

    List<List<T>> all() {
      all = all.isEmpty() ? newChannel() : all;
      return all;
    }

    List<List<T>> channel(int column, int term) {
      if (!columns.contains(column)) {
        columns.add(column);
        byTerm.add(new Int2ObjectOpenHashMap<>(2));
      }
      return byTerm.get(columns.indexOf(column)).computeIfAbsent(term, (int key) -> newChannel());
    }

    void remove(int column, int term, T entry) {
      Channel<T> channel = (Channel<T>) (column < 0 ? all : channel(column, term)).get(0);
      channel.withdraw(entry);
      if (channel.isEmpty() && column < 0) {
        all = none;
      } else if (channel.isEmpty()) {
        byTerm.get(columns.indexOf(column)).remove(term);
      }
    }

    List<List<T>> find(Table table, int row) {
      List<List<T>> channels = all;
      for (int i = 0; i < columns.size(); i++) {
        channels =
            both(channels, byTerm.get(i).getOrDefault(table.term(row, columns.getInt(i)), none));
      }
      return channels;
    }

    private List<List<T>> newChannel() {
      List<List<T>> channels = new ArrayList<>(1);
      channels.add(new Channel<>());
      return channels;
    }
  }

  /** A list that an entry leaves in constant time. */
  private static final class Channel<T> extends AbstractList<T> implements RandomAccess {
    private static final int MOST_SCANNED = 8;

    private final List<T> entries = new ArrayList<>(1);

    /** Made when an entry first leaves a long list. */
    private @Nullable Object2IntMap<T> slots;

    @Override
    public T get(int index) {
      return entries.get(index);
    }

    @Override
    public int size() {
      return entries.size();
    }

    void file(T entry) {
      entries.add(entry);
      if (slots != null) {
        slots.put(entry, entries.size() - 1);
      }
    }

    void withdraw(T entry) {
      if (slots == null && entries.size() > MOST_SCANNED) {
        Object2IntMap<T> all = new Object2IntOpenHashMap<>(entries.size());
        entries.forEach(each -> all.put(each, all.size()));
        slots = all;
      }
      Object2IntMap<T> known = slots;
      if (known == null) {
        entries.remove(entry);
      } else {
        Slots.vacate(entries, known.removeInt(entry), known::put);
      }
    }
  }
}
