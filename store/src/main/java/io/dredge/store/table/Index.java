package io.dredge.store.table;

import static java.util.Objects.requireNonNull;

import io.dredge.store.control.Tuning;
import io.dredge.store.memory.Rows;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntPredicate;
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
 * stays unless its whole group is cut, and a row that is taken out of a chain keeps its own link,
 * so a reader standing on it carries on.
 */
final class Index implements Access {
  /** Rows are numbered below this, which leaves {@link Anchors} three bits of a slot. */
  static final int MOST_ROWS = (1 << 29) - 1;

  private final Rows rows;
  private final int[] columns;
  private final int firstColumn;
  private final int lastColumn;
  private final Anchors anchors;
  private final Rows links;
  private final int link;
  private final @Nullable Neighbourhoods nearby;
  private final boolean nested;
  private final int firstSweep;
  private int groups;

  /** By anchor, the rows that have gone since a sweep last reached the end of the chain. */
  private @Nullable Int2IntOpenHashMap deaths;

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
    this.firstColumn = nearby == null ? 0 : columns[0];
    this.lastColumn = nearby == null ? 0 : columns[1];
    this.anchors = new Anchors(rows, columns, links, link);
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
    return anchor == Neighbourhoods.HUB ? anchors.find(values, base, at) : anchor;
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

  /** See {@link Anchors#find(Batch, int[])}. */
  int hashedAnchors(Batch batch, int[] at) {
    return anchors.find(batch, at);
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
    anchors.reserve(more);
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
      anchor = anchors.findOrAdd(row, page, offset);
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
      anchors.findOrAdd(row, rows.page(row), rows.offset(row));
    }
  }

  /**
   * Counts a row that has gone. Each time its group's count doubles, a sweep walks the chain and
   * unlinks what has gone, until it has kept twice that many rows or reaches the end.
   *
   * <p>So a death costs a constant on average. If the sweep at count c stops short, the chain has
   * 2c rows that have not gone. Until the next, more than c of them stay, and fewer than 2c have
   * gone. The gone rows behind an anchor thus number less than {@code firstSweep}, or than twice
   * the others. To those come the few that died before their term was a hub or their group a crowd.
   */
  void sweep(int row, IntPredicate gone) {
    if (groups == 0 || (nearby != null && !nearby.isHub(row))) {
      return;
    }
    int anchor = anchors.of(row);
    if (anchor == 0 || anchor == row) {
      return;
    }
    if (deaths == null) {
      deaths = new Int2IntOpenHashMap();
    }
    int count = deaths.addTo(anchor, 1) + 1;
    if (count >= firstSweep && Integer.bitCount(count) == 1 && sweepsWhole(anchor, count, gone)) {
      deaths.remove(anchor);
    }
  }

  private boolean sweepsWhole(int anchor, int count, IntPredicate gone) {
    int kept = anchor;
    for (int budget = 2 * count; budget > 0; ) {
      int next = next(kept, MOST_ROWS);
      if (next == 0) {
        return true;
      } else if (gone.test(next)) {
        links.release(kept, link, links.get(next, link));
      } else {
        kept = next;
        budget--;
      }
    }
    return false;
  }

  /** Takes out the rows from this one on. The {@link Neighbourhoods} cut their own heads. */
  void cut(int from) {
    int vacated = anchors.cut(from);
    groups -= nearby == null ? vacated : 0;
    shortenChains(from);
    for (int row = 1; row < from; row++) {
      int next = links.acquireOrZero(row, link);
      if (next >= from) {
        while (next >= from) {
          next = links.get(next, link);
        }
        links.release(row, link, next);
      }
    }
    if (deaths != null) {
      deaths.keySet().removeIf((int anchor) -> anchor >= from);
    }
  }

  /**
   * Lets each row from this one on skip the older ones among them. In row order their cache misses
   * overlap, whereas a walk along a chain waits for each.
   */
  private void shortenChains(int from) {
    for (int row = from, end = links.capacity(); row < end; row++) {
      int next = links.acquireOrZero(row, link);
      if (next >= from && next < row) {
        links.release(row, link, links.get(next, link));
      }
    }
  }

  /** Notes that the neighbourhoods have cut one of its groups. */
  void uncountGroup() {
    groups--;
  }

  void discard(int from, int to) {
    if (links != rows) {
      links.free(from, to);
    }
  }

  void shrink() {
    anchors.shrink();
  }
}
