package io.dredge.store.table;

import io.dredge.store.memory.Rows;
import io.dredge.store.term.Ids;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * For each term, a chain of all rows that have it in one column, in which the rows of one predicate
 * stand together.
 *
 * <p>Most terms are in a few rows, and those were appended at about the same time. Walking them is
 * then cheaper than a random look into a large hash table, and a summary of their other terms
 * spares most walks that would find nothing. So an {@link Index} hashes only the groups of hubs.
 * The chain of any other term is never swept.
 */
final class Neighbourhoods implements Access {
  /** The answer of {@link #anchor} for a hub. */
  static final int HUB = -1;

  /** The column of a triple's row that has its version of death. */
  private static final int DIED = 3;

  private static final int HEAD = 0;

  /** The number of rows, and above it a Bloom filter of their predicates. */
  private static final int SUMMARY = 1;

  /** A Bloom filter of their objects. */
  private static final int OBJECTS = 2;

  /**
   * The anchor of a subject's classes, which rules ask for most and which usually comes last in its
   * chain.
   */
  private static final int CLASSES = 3;

  private static final int COUNT_BITS = 6;
  private static final int COUNT = (1 << COUNT_BITS) - 1;

  private final Rows rows;
  private final int column;
  private final int link;
  private final Rows heads;

  /** A term that gets more rows than this, dead ones included, becomes a hub. */
  private final int mostRows;

  Neighbourhoods(Rows rows, int column, int link, int mostRows) {
    this.mostRows = mostRows;
    this.rows = rows;
    this.column = column;
    this.link = link;
    this.heads = new Rows(column == TripleTable.SUBJECT ? 4 : 2, 10);
  }

  @Override
  public int first(int[] values, int base, int[] at, int limit) {
    return heads.acquireOrZero(Ids.index(values[base + at[column]]), HEAD);
  }

  @Override
  public int next(int row, int limit) {
    return rows.acquire(row, link);
  }

  /**
   * The term's oldest row with this predicate or, for a subject, this object; 0 if there is none.
   */
  int anchor(int term, int otherColumn, int other) {
    if (otherColumn == TripleTable.OBJECT) {
      return oldestFrom(start(term, Ids.NONE, other), term, other);
    }
    int row = start(term, other, Ids.NONE);
    while (row > 0) {
      int[] page = rows.page(row);
      int offset = rows.offset(row);
      if (page[offset + TripleTable.PREDICATE] == other) {
        break;
      }
      row = Rows.acquireCell(page, offset + link);
    }
    return row;
  }

  /**
   * Walks a subject's chain from its {@link #start} for the oldest row with this object.
   *
   * <p>If the subject becomes a hub meanwhile, a sweep may take that row off the walk. A reader who
   * has followed a swept link also sees the mark of the hub, which was released before it. The
   * other walks need no second look: they seek rows that are never swept, or that the reader can
   * see.
   */
  int oldestFrom(int start, int subject, int object) {
    if (start <= 0) {
      return start;
    }
    int oldest = 0;
    for (int row = start; row != 0; ) {
      int[] page = rows.page(row);
      int offset = rows.offset(row);
      if (page[offset + TripleTable.OBJECT] == object) {
        oldest = oldest == 0 ? row : Math.min(oldest, row);
      }
      row = Rows.acquireCell(page, offset + link);
    }
    return isOfHub(heads.acquireOrZero(Ids.index(subject), SUMMARY)) ? HUB : oldest;
  }

  /** For each tuple, the anchor of its term and predicate. The walks take their steps in turn. */
  void anchors(Batch batch, int[] at) {
    int[] values = batch.values;
    int[] found = batch.rows;
    int[] lanes = batch.lanes;
    int predicate = at[TripleTable.PREDICATE];
    for (int count = starts(batch, at, false); count > 0; ) {
      int going = 0;
      for (int lane = 0; lane < count; lane++) {
        int i = lanes[lane];
        int[] page = rows.page(found[i]);
        int offset = rows.offset(found[i]);
        if (page[offset + TripleTable.PREDICATE] != values[i * batch.width + predicate]) {
          found[i] = Rows.acquireCell(page, offset + link);
          lanes[going] = i;
          going += found[i] == 0 ? 0 : 1;
        }
      }
      count = going;
    }
  }

  /**
   * For subjects: the row of a triple that is below {@code limit} and alive at {@code version}, 0,
   * or {@link #HUB}.
   */
  int find(int subject, int predicate, int object, int limit, int version) {
    int row = start(subject, predicate, object);
    while (row > 0) {
      int[] page = rows.page(row);
      int offset = rows.offset(row);
      if (holds(page, offset, predicate, object, version) && row < limit) {
        return row;
      }
      row = onward(page, offset, predicate);
    }
    return row;
  }

  /** The same for each tuple. The walks take their steps in turn. */
  void find(Batch batch, int[] at, int limit, int version) {
    int[] values = batch.values;
    int[] found = batch.rows;
    int[] lanes = batch.lanes;
    int predicate = at[TripleTable.PREDICATE];
    int object = at[TripleTable.OBJECT];
    for (int count = starts(batch, at, true); count > 0; ) {
      int going = 0;
      for (int lane = 0; lane < count; lane++) {
        int i = lanes[lane];
        int row = found[i];
        int base = i * batch.width;
        int[] page = rows.page(row);
        int offset = rows.offset(row);
        if (!holds(page, offset, values[base + predicate], values[base + object], version)
            || row >= limit) {
          found[i] = onward(page, offset, values[base + predicate]);
          lanes[going] = i;
          going += found[i] == 0 ? 0 : 1;
        }
      }
      count = going;
    }
  }

  private static boolean holds(int[] page, int offset, int predicate, int object, int version) {
    return page[offset + TripleTable.OBJECT] == object
        && page[offset + TripleTable.PREDICATE] == predicate
        && page[offset + DIED] > version;
  }

  /** A walk for classes starts among them, so it is over once it has left them. */
  private int onward(int[] page, int offset, int predicate) {
    return predicate == Ids.RDF_TYPE && page[offset + TripleTable.PREDICATE] != predicate
        ? 0
        : Rows.acquireCell(page, offset + link);
  }

  /**
   * Sets each tuple's row to its {@link #start}, lists those that have a walk ahead in the lanes,
   * and counts them.
   */
  private int starts(Batch batch, int[] at, boolean withObject) {
    int[] values = batch.values;
    int term = at[column];
    int count = 0;
    for (int i = 0, base = 0; i < batch.size; i++, base += batch.width) {
      int row =
          start(
              values[base + term],
              values[base + at[TripleTable.PREDICATE]],
              withObject ? values[base + at[TripleTable.OBJECT]] : Ids.NONE);
      batch.rows[i] = row;
      batch.lanes[count] = i;
      count += row > 0 ? 1 : 0;
    }
    return count;
  }

  /**
   * Where to begin a walk for a term's rows with this predicate and object, either of which may be
   * {@link Ids#NONE}: a row, {@link #HUB}, or 0 if there is none.
   */
  int start(int term, int predicate, int object) {
    int index = Ids.index(term);
    int[] page = heads.pageOrNull(index);
    if (page == null) {
      return 0;
    }
    int offset = heads.offset(index);
    int summary = Rows.acquireCell(page, offset + SUMMARY);
    if (isOfHub(summary)) {
      return HUB;
    }
    if ((predicate != Ids.NONE && (summary & predicateBit(predicate)) == 0)
        || (object != Ids.NONE && (page[offset + OBJECTS] & objectBit(object)) == 0)) {
      return 0;
    }
    return Rows.acquireCell(
        page,
        offset + (predicate == Ids.RDF_TYPE && column == TripleTable.SUBJECT ? CLASSES : HEAD));
  }

  private static boolean isOfHub(int summary) {
    return (summary & COUNT) == COUNT;
  }

  boolean isHub(int row) {
    return isOfHub(heads.get(index(row), SUMMARY));
  }

  /**
   * Allocates for a new row. If it is one too many, the indexes first take over the term's groups.
   */
  void reserve(int row, Index... indexes) {
    int term = index(row);
    heads.ensure(term);
    if ((heads.get(term, SUMMARY) & COUNT) == mostRows) {
      makeHub(term, row, indexes);
    }
  }

  private void makeHub(int term, int row, Index... indexes) {
    int[] members = new int[mostRows];
    for (int i = 0, member = heads.get(term, HEAD); member != 0; member = next(member, 0)) {
      members[i++] = member;
    }
    Arrays.sort(members);
    for (Index index : indexes) {
      index.reserve(row, mostRows);
    }
    for (Index index : indexes) {
      index.adopt(members);
    }
    heads.release(term, SUMMARY, COUNT);
  }

  /**
   * Notes a row, at {@code offset} of its page, that has been linked into a group or that starts
   * one.
   */
  void add(int row, int[] page, int offset, boolean startsGroup) {
    int term = Ids.index(page[offset + column]);
    int predicate = page[offset + TripleTable.PREDICATE];
    int[] head = heads.page(term);
    int at = heads.offset(term);
    if (startsGroup) {
      page[offset + link] = head[at + HEAD];
      Rows.releaseCell(head, at + HEAD, row);
      if (column == TripleTable.SUBJECT && predicate == Ids.RDF_TYPE) {
        Rows.releaseCell(head, at + CLASSES, row);
      }
    }
    int summary = head[at + SUMMARY];
    if (!isOfHub(summary)) {
      if (column == TripleTable.SUBJECT) {
        head[at + OBJECTS] |= objectBit(page[offset + TripleTable.OBJECT]);
      }
      Rows.releaseCell(head, at + SUMMARY, (summary + 1) | predicateBit(predicate));
    }
  }

  /**
   * Takes the rows from {@code from} up to the table's limit out of the heads and counts. A term
   * that is left with none starts afresh. Any other hub stays one, as a reader may rely on that.
   *
   * @param groups gets a row of each group that goes as a whole
   */
  void cut(int from, int limit, IntConsumer groups) {
    for (int row = from; row < limit; row++) {
      int summary = heads.get(index(row), SUMMARY);
      heads.set(index(row), SUMMARY, isOfHub(summary) ? summary : summary - 1);
    }
    for (int first = 0; first < heads.capacity(); first += heads.pageRows()) {
      int[] page = heads.pageOrNull(first);
      boolean used = false;
      for (int term = first; page != null && term < first + heads.pageRows(); term++) {
        used |= cutHead(page, heads.offset(term), from, groups);
      }
      if (!used) {
        heads.free(first, first + heads.pageRows());
      }
    }
  }

  /** New groups stand before the old ones. Returns whether any row is left. */
  private boolean cutHead(int[] head, int at, int from, IntConsumer groups) {
    int row = head[at + HEAD];
    if (row < from) {
      return row != 0;
    }
    for (int last = Ids.NONE; row >= from; row = rows.get(row, link)) {
      if (rows.get(row, TripleTable.PREDICATE) != last) {
        last = rows.get(row, TripleTable.PREDICATE);
        groups.accept(row);
      }
    }
    Rows.releaseCell(head, at + HEAD, row);
    if (column == TripleTable.SUBJECT && head[at + CLASSES] >= from) {
      Rows.releaseCell(head, at + CLASSES, 0);
    }
    if (row == 0) {
      Rows.releaseCell(head, at + SUMMARY, 0);
      if (column == TripleTable.SUBJECT) {
        head[at + OBJECTS] = 0;
      }
    }
    return row != 0;
  }

  private int index(int row) {
    return Ids.index(rows.get(row, column));
  }

  private static int predicateBit(int predicate) {
    return 1
        << (COUNT_BITS
            + ((((predicate * 0x9E3779B9) >>> 16) * (Integer.SIZE - COUNT_BITS)) >>> 16));
  }

  private static int objectBit(int object) {
    return 1 << ((object * 0x9E3779B9) >>> 27);
  }
}
