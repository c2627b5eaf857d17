package io.dredge.store.table;

import io.dredge.store.memory.Rows;
import io.dredge.store.term.Ids;

/**
 * For each term, a chain of all rows that have it in one column, in which the rows of one predicate
 * stand together.
 *
 * <p>Most terms are in a few rows, and those were appended at about the same time. Walking them is
 * then cheaper than a random look into a large hash table, and a summary of their other terms
 * spares most walks that would find nothing. So an {@link Index} hashes only the groups of hubs.
 * The chain of any other term never loses a row.
 */
final class Neighbourhoods implements Access {
  /** The answer of {@link #anchor} for a hub. */
  static final int HUB = -1;

  /** A term that gets more rows than this, dead ones included, becomes a hub. */
  static final int MOST_ROWS = 32;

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

  Neighbourhoods(Rows rows, int column, int link) {
    this.rows = rows;
    this.column = column;
    this.link = link;
    this.heads = new Rows(column == TripleTable.SUBJECT ? 4 : 2, 10);
  }

  @Override
  public int first(int[] values, int[] at, int limit) {
    return heads.acquireOrZero(Ids.index(values[at[column]]), HEAD);
  }

  @Override
  public int next(int row, int limit) {
    return rows.acquire(row, link);
  }

  /**
   * The term's oldest row with this predicate or, for a subject, this object; 0 if there is none.
   */
  int anchor(int term, int otherColumn, int other) {
    int index = Ids.index(term);
    int summary = heads.acquireOrZero(index, SUMMARY);
    if ((summary & COUNT) == COUNT) {
      return HUB;
    }
    boolean byPredicate = otherColumn == TripleTable.PREDICATE;
    if (summary == 0
        || (byPredicate
                ? summary & predicateBit(other)
                : heads.get(index, OBJECTS) & objectBit(other))
            == 0) {
      return 0;
    }
    if (other == Ids.RDF_TYPE && byPredicate && column == TripleTable.SUBJECT) {
      return heads.acquire(index, CLASSES);
    }
    int oldest = 0;
    for (int row = heads.acquire(index, HEAD); row != 0; ) {
      int[] page = rows.page(row);
      int offset = rows.offset(row);
      if (page[offset + otherColumn] == other) {
        if (byPredicate) {
          return row;
        }
        oldest = oldest == 0 ? row : Math.min(oldest, row);
      }
      row = Rows.acquireCell(page, offset + link);
    }
    return oldest;
  }

  /**
   * For subjects: the row of a triple that is below {@code limit} and alive at {@code version}, 0,
   * or {@link #HUB}.
   */
  int find(int subject, int predicate, int object, int limit, int version) {
    int index = Ids.index(subject);
    int summary = heads.acquireOrZero(index, SUMMARY);
    if ((summary & COUNT) != COUNT
        && (summary == 0 || (heads.get(index, OBJECTS) & objectBit(object)) == 0)) {
      return 0;
    }
    int row = anchor(subject, TripleTable.PREDICATE, predicate);
    while (row > 0) {
      int[] page = rows.page(row);
      int offset = rows.offset(row);
      if (page[offset + TripleTable.PREDICATE] != predicate) {
        return 0;
      }
      if (page[offset + TripleTable.OBJECT] == object
          && row < limit
          && page[offset + DIED] > version) {
        return row;
      }
      row = Rows.acquireCell(page, offset + link);
    }
    return row;
  }

  int summary(int term) {
    return heads.acquireOrZero(Ids.index(term), SUMMARY);
  }

  static boolean isOfHub(int summary) {
    return (summary & COUNT) == COUNT;
  }

  /** The row at which a walk for this subject and predicate begins. */
  int start(int subject, int predicate) {
    return heads.acquireOrZero(Ids.index(subject), predicate == Ids.RDF_TYPE ? CLASSES : HEAD);
  }

  boolean isHub(int row) {
    return (heads.get(index(row), SUMMARY) & COUNT) == COUNT;
  }

  /**
   * Allocates for a new row. If it is one too many, the indexes first take over the term's groups.
   */
  void reserve(int row, Index... indexes) {
    int term = index(row);
    heads.ensure(term);
    if ((heads.get(term, SUMMARY) & COUNT) != MOST_ROWS) {
      return;
    }
    for (Index index : indexes) {
      index.reserve(row, MOST_ROWS);
    }
    for (int member = heads.get(term, HEAD); member != 0; member = next(member, 0)) {
      for (Index index : indexes) {
        index.hashIfAnchor(member);
      }
    }
    heads.release(term, SUMMARY, COUNT);
  }

  /** Notes a row that has been linked into a group, or that starts one. */
  void add(int row, boolean startsGroup) {
    int term = index(row);
    if (startsGroup) {
      rows.set(row, link, heads.get(term, HEAD));
      heads.release(term, HEAD, row);
      if (column == TripleTable.SUBJECT && rows.get(row, TripleTable.PREDICATE) == Ids.RDF_TYPE) {
        heads.release(term, CLASSES, row);
      }
    }
    int summary = heads.get(term, SUMMARY);
    if ((summary & COUNT) != COUNT) {
      if (column == TripleTable.SUBJECT) {
        heads.set(
            term, OBJECTS, heads.get(term, OBJECTS) | objectBit(rows.get(row, TripleTable.OBJECT)));
      }
      heads.release(
          term, SUMMARY, (summary + 1) | predicateBit(rows.get(row, TripleTable.PREDICATE)));
    }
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
