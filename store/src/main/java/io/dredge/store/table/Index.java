package io.dredge.store.table;

import static java.util.Objects.requireNonNull;

import io.dredge.store.control.Tuning;
import io.dredge.store.memory.Prefetch;
import io.dredge.store.memory.Rows;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Groups rows by some of their columns: a hash table finds a group's oldest row, its anchor, and a
 * chain leads from there through the others, newest first.
 *
 * <p>An index on two columns may leave the terms of the first that have few rows to their {@link
 * Neighbourhoods}. If the second is the predicate, the index is nested: its groups are stretches of
 * the neighbourhoods' chains, so that one chain serves two patterns, as in Motik, Nenov, Piro,
 * Horrocks and Olteanu, AAAI 2014.
 *
 * <p>Readers need no lock. A row is complete before a slot or link to it is released. An anchor
 * stays for good, and a row that is taken out of a chain keeps its own link, so a reader standing
 * on it carries on.
 */
final class Index implements Access {
  /** A slot keeps three bits of the hash above the row, which spares most looks at wrong rows. */
  static final int MOST_ROWS = (1 << 29) - 1;

  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(int[].class);
  private static final int DEATH_COUNTERS = 1 << 10;

  // A batch's search of the slots keeps these three numbers for each tuple.
  private static final int TUPLE = 0;
  private static final int HASH = 1;
  private static final int POSITION = 2;
  private static final int PROBE = 3;

  private final Rows rows;
  private final int[] columns;

  /**
   * Whether it has one or two columns, as nearly all do. Those are hashed and compared without a
   * loop.
   */
  private final boolean narrow;

  private final int[] inOrder;
  private final int firstColumn;
  private final int lastColumn;
  private final Rows links;
  private final int link;
  private final @Nullable Neighbourhoods nearby;
  private final boolean nested;
  private final int firstSweep;
  private int hashed;
  private volatile int[] slots = new int[8];
  private int groups;
  private int @Nullable [] deaths;

  /**
   * Keeps its chains in column {@code link} of {@code links}, which may be the table's own rows.
   */
  Index(
      Rows rows,
      int[] columns,
      Rows links,
      int link,
      @Nullable Neighbourhoods nearby,
      Tuning.Indexes tuning) {
    this.firstSweep = tuning.firstSweep();
    this.rows = rows;
    this.columns = columns;
    this.narrow = columns.length == 1 || columns.length == 2;
    this.firstColumn = narrow ? columns[0] : 0;
    this.lastColumn = narrow ? columns[columns.length - 1] : 0;
    this.inOrder = IntStream.rangeClosed(0, IntStream.of(columns).max().orElse(0)).toArray();
    this.links = links;
    this.link = link;
    this.nearby = nearby;
    this.nested = nearby != null && columns[1] == TripleTable.PREDICATE;
  }

  /** The columns, a bit each. */
  int mask() {
    int mask = 0;
    for (int column : columns) {
      mask |= 1 << column;
    }
    return mask;
  }

  /** How many groups there are, counting those whose rows are all dead. */
  int groups() {
    return groups;
  }

  @Override
  public int first(int[] values, int base, int[] at, int limit) {
    int anchor =
        nearby == null
            ? Neighbourhoods.HUB
            : nearby.anchor(
                values[base + at[firstColumn]], lastColumn, values[base + at[lastColumn]]);
    return anchor == Neighbourhoods.HUB ? hashedAnchor(values, base, at) : anchor;
  }

  @Override
  public void first(Batch batch, int[] at, int limit) {
    if (nearby == null) {
      Arrays.fill(batch.rows, 0, batch.size, Neighbourhoods.HUB);
    } else if (nested) {
      nearby.anchors(batch, at);
    } else {
      Access.super.first(batch, at, limit);
    }
    hashedAnchors(batch, at);
  }

  /**
   * Finds the anchors for the tuples whose row is {@link Neighbourhoods#HUB}, lists those tuples in
   * the batch's lanes, and counts them. Each round reads their slots, then the rows in those, and
   * only then compares.
   */
  int hashedAnchors(Batch batch, int[] at) {
    int[] found = batch.rows;
    int count = 0;
    for (int i = 0; i < batch.size; i++) {
      batch.lanes[count] = i;
      count += found[i] == Neighbourhoods.HUB ? 1 : 0;
    }
    int[] probes = batch.scratch(PROBE * count);
    for (int lane = 0, k = 0; lane < count; lane++, k += PROBE) {
      probes[k + TUPLE] = batch.lanes[lane];
      probes[k + HASH] = hash(batch.values, batch.lanes[lane] * batch.width, at);
      probes[k + POSITION] = probes[k + HASH];
    }
    int[] table = slots;
    for (int end = PROBE * count; end > 0; ) {
      fetchCandidates(table, probes, end, found);
      int going = 0;
      for (int k = 0; k < end; k += PROBE) {
        int i = probes[k + TUPLE];
        if (found[i] != 0 && !matches(found[i], batch.values, i * batch.width, at)) {
          System.arraycopy(probes, k, probes, going, PROBE);
          going += PROBE;
        }
      }
      end = going;
    }
    return count;
  }

  /**
   * Moves each probe past its next slot that is free or has the right bits of the hash, and notes
   * that slot's row.
   */
  private void fetchCandidates(int[] table, int[] probes, int end, int[] found) {
    int mask = table.length - 1;
    int sum = 0;
    for (int k = 0; k < end; k += PROBE) {
      sum += table[probes[k + POSITION] & mask];
    }
    for (int k = 0; k < end; k += PROBE) {
      int slot;
      do {
        slot = (int) SLOT.getAcquire(table, probes[k + POSITION]++ & mask);
      } while (slot != 0 && ((slot ^ probes[k + HASH]) & ~MOST_ROWS) != 0);
      found[probes[k + TUPLE]] = slot & MOST_ROWS;
    }
    for (int k = 0; k < end; k += PROBE) {
      int row = found[probes[k + TUPLE]];
      sum += row == 0 ? 0 : rows.get(row, 0) + links.get(row, link);
    }
    Prefetch.keep(sum);
  }

  private int hashedAnchor(int[] values, int base, int[] at) {
    int hash = hash(values, base, at);
    int[] table = slots;
    int mask = table.length - 1;
    for (int i = hash & mask; ; i = (i + 1) & mask) {
      int slot = (int) SLOT.getAcquire(table, i);
      if (slot == 0) {
        return 0;
      }
      if (((slot ^ hash) & ~MOST_ROWS) == 0 && matches(slot & MOST_ROWS, values, base, at)) {
        return slot & MOST_ROWS;
      }
    }
  }

  @Override
  public int next(int row, int limit) {
    int next = links.acquire(row, link);
    return !nested || next == 0 || rows.get(next, lastColumn) == rows.get(row, lastColumn)
        ? next
        : 0;
  }

  /** Allocates what linking the row will need, with room for {@code more} new groups. */
  void reserve(int row, int more) {
    if (links != rows) {
      links.ensure(row);
    }
    while (hashed + more >= slots.length / 4 * 3) {
      grow();
    }
  }

  /**
   * Links a reserved row, whose link is still 0, and returns its group's anchor, which may be the
   * row itself.
   */
  int link(int row) {
    int[] page = rows.page(row);
    int offset = rows.offset(row);
    int anchor =
        nearby == null
            ? Neighbourhoods.HUB
            : nearby.anchor(page[offset + firstColumn], lastColumn, page[offset + lastColumn]);
    if (anchor == Neighbourhoods.HUB) {
      anchor = hashedAnchorOrAdd(row, page, offset);
    }
    if (anchor == 0) {
      groups++;
    } else {
      int[] anchorPage = links.page(anchor);
      int cell = links.offset(anchor) + link;
      links.set(row, link, anchorPage[cell]);
      Rows.releaseCell(anchorPage, cell, row);
    }
    if (nested) {
      requireNonNull(nearby).add(row, page, offset, anchor == 0);
    }
    return anchor == 0 ? row : anchor;
  }

  /**
   * Takes the rows of a term that is becoming a hub, oldest first, so that each group keeps its
   * anchor.
   */
  void adopt(int[] members) {
    for (int row : members) {
      hashedAnchorOrAdd(row, rows.page(row), rows.offset(row));
    }
  }

  /**
   * Returns 0 if it has made the row an anchor. A reader may then meet it with no link yet, which
   * is right for a group of one.
   */
  private int hashedAnchorOrAdd(int row, int[] page, int offset) {
    int hash = hash(page, offset, inOrder);
    int[] table = slots;
    int i = position(table, hash, page, offset);
    int anchor = table[i] & MOST_ROWS;
    if (anchor == 0) {
      SLOT.setRelease(table, i, (hash & ~MOST_ROWS) | row);
      hashed++;
    }
    return anchor;
  }

  /**
   * Notes a death in the row's group. Each time the group's count doubles, it unlinks the rows that
   * {@code gone} accepts from twice that many. So a death costs a constant on average, and dead
   * rows never swamp a chain. Groups share counters, which can only move a sweep.
   */
  void bury(int row, IntPredicate gone) {
    if (nearby != null && !nearby.isHub(row)) {
      return;
    }
    if (deaths == null) {
      deaths = new int[DEATH_COUNTERS];
    }
    int hash = hash(row);
    int counter = hash & (DEATH_COUNTERS - 1);
    int count = ++deaths[counter];
    if (count < firstSweep || Integer.bitCount(count) != 1) {
      return;
    }
    int kept = slots[position(slots, hash, rows.page(row), rows.offset(row))] & MOST_ROWS;
    for (int budget = 2 * count; kept != 0 && budget > 0; ) {
      int next = next(kept, MOST_ROWS);
      if (next != 0 && gone.test(next)) {
        links.release(kept, link, links.get(next, link));
      } else {
        kept = next;
        budget--;
      }
    }
    if (kept == 0) {
      deaths[counter] = 0;
    }
  }

  /** The slot of the row's group, or the free slot where it would go. */
  private int position(int[] table, int hash, int[] page, int offset) {
    int mask = table.length - 1;
    int i = hash & mask;
    while (table[i] != 0
        && (((table[i] ^ hash) & ~MOST_ROWS) != 0
            || !matches(table[i] & MOST_ROWS, page, offset, inOrder))) {
      i = (i + 1) & mask;
    }
    return i;
  }

  private boolean matches(int row, int[] values, int base, int[] at) {
    int[] page = rows.page(row);
    int offset = rows.offset(row);
    if (narrow) {
      return page[offset + firstColumn] == values[base + at[firstColumn]]
          && page[offset + lastColumn] == values[base + at[lastColumn]];
    }
    for (int column : columns) {
      if (page[offset + column] != values[base + at[column]]) {
        return false;
      }
    }
    return true;
  }

  private int hash(int row) {
    return hash(rows.page(row), rows.offset(row), inOrder);
  }

  private int hash(int[] values, int base, int[] at) {
    if (narrow) {
      return mix(values[base + at[firstColumn]], values[base + at[lastColumn]]);
    }
    int hash = 0;
    for (int column : columns) {
      hash = mix(hash, values[base + at[column]]);
    }
    return hash;
  }

  private static int mix(int hash, int id) {
    long mixed = ((long) hash << 32 | id) * 0x9E3779B97F4A7C15L;
    return (int) (((mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L) >>> 32);
  }

  private void grow() {
    int[] grown = new int[slots.length * 2];
    int mask = grown.length - 1;
    for (int slot : slots) {
      if (slot != 0) {
        int i = hash(slot & MOST_ROWS) & mask;
        while (grown[i] != 0) {
          i = (i + 1) & mask;
        }
        grown[i] = slot;
      }
    }
    slots = grown;
  }
}
