package io.dredge.store.table;

import static io.dredge.store.table.Index.MOST_ROWS;

import io.dredge.store.memory.Headroom;
import io.dredge.store.memory.Prefetch;
import io.dredge.store.memory.Rows;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.stream.IntStream;

/**
 * The hash table of an {@link Index}, from a group's terms to its oldest row. It probes linearly. A
 * slot keeps three bits of the hash above the row, which spares most looks at wrong rows.
 */
final class Anchors {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(int[].class);
  private static final int LEAST_SLOTS = 8;

  /** A slot whose group was cut. It names no row, and searches go on past it. */
  private static final int VACATED = MOST_ROWS + 1;

  // A batch's search of the slots keeps these three numbers for each tuple.
  private static final int TUPLE = 0;
  private static final int HASH = 1;
  private static final int POSITION = 2;
  private static final int PROBE = 3;

  private final Rows rows;
  private final Rows links;
  private final int link;
  private final int[] columns;

  /**
   * Whether it has one or two columns, as nearly all do. Those are hashed and compared without a
   * loop.
   */
  private final boolean narrow;

  private final int[] inOrder;
  private final int firstColumn;
  private final int lastColumn;
  private volatile int[] slots = new int[LEAST_SLOTS];

  /** The slots that are not free, the vacated ones among them. */
  private int used;

  private int vacated;

  Anchors(Rows rows, int[] columns, Rows links, int link) {
    this.rows = rows;
    this.links = links;
    this.link = link;
    this.columns = columns;
    narrow = columns.length == 1 || columns.length == 2;
    firstColumn = narrow ? columns[0] : 0;
    lastColumn = narrow ? columns[columns.length - 1] : 0;
    inOrder = IntStream.rangeClosed(0, IntStream.of(columns).max().orElse(0)).toArray();
  }

  /**
   * Finds the anchors for the tuples whose row is {@link Neighbourhoods#HUB}, lists those tuples in
   * the batch's lanes, and counts them. Each round reads their slots, then the rows in those, and
   * only then compares.
   */
  int find(Batch batch, int[] at) {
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
      } while (slot != 0 && (((slot ^ probes[k + HASH]) & ~MOST_ROWS) != 0 || slot == VACATED));
      found[probes[k + TUPLE]] = slot & MOST_ROWS;
    }
    for (int k = 0; k < end; k += PROBE) {
      int row = found[probes[k + TUPLE]];
      sum += row == 0 ? 0 : rows.get(row, 0) + links.get(row, link);
    }
    Prefetch.keep(sum);
  }

  /** The anchor of a pattern's group, or 0. */
  int find(int[] values, int base, int[] at) {
    int hash = hash(values, base, at);
    int[] table = slots;
    int mask = table.length - 1;
    for (int i = hash & mask; ; i = (i + 1) & mask) {
      int slot = (int) SLOT.getAcquire(table, i);
      if (slot == 0) {
        return 0;
      }
      if (((slot ^ hash) & ~MOST_ROWS) == 0
          && slot != VACATED
          && matches(slot & MOST_ROWS, values, base, at)) {
        return slot & MOST_ROWS;
      }
    }
  }

  /** The anchor of a row's group, or 0. */
  int of(int row) {
    return find(rows.page(row), rows.offset(row), inOrder);
  }

  /**
   * Returns 0 if it has made the row an anchor. A reader may then meet it with no link yet, which
   * is right for a group of one.
   */
  int findOrAdd(int row, int[] page, int offset) {
    int hash = hash(page, offset, inOrder);
    int[] table = slots;
    int i = position(table, hash, page, offset);
    int anchor = table[i] & MOST_ROWS;
    if (anchor == 0) {
      SLOT.setRelease(table, i, (hash & ~MOST_ROWS) | row);
      used++;
    }
    return anchor;
  }

  /** Makes room for so many more groups. */
  void reserve(int more) {
    if (used + more >= slots.length / 4 * 3) {
      int length = lengthFor(more);
      Headroom.claim((long) (length - slots.length) * Integer.BYTES);
      rehash(length);
    }
  }

  /** Vacates the slots of the anchors from this row on, and counts them. It does not allocate. */
  int cut(int from) {
    int[] table = slots;
    int before = vacated;
    for (int i = 0; i < table.length; i++) {
      if ((table[i] & MOST_ROWS) >= from) {
        SLOT.setRelease(table, i, VACATED);
        vacated++;
      }
    }
    return vacated - before;
  }

  void shrink() {
    if (lengthFor(0) < slots.length) {
      rehash(lengthFor(0));
    }
  }

  private int lengthFor(int more) {
    int length = LEAST_SLOTS;
    while (used - vacated + more >= length / 4 * 3) {
      length *= 2;
    }
    return length;
  }

  private void rehash(int length) {
    int[] table = new int[length];
    int mask = length - 1;
    for (int slot : slots) {
      if ((slot & MOST_ROWS) != 0) {
        int i = hash(slot & MOST_ROWS) & mask;
        while (table[i] != 0) {
          i = (i + 1) & mask;
        }
        table[i] = slot;
      }
    }
    used -= vacated;
    vacated = 0;
    slots = table;
  }

  /** The slot of the row's group, or the free slot where it would go. */
  private int position(int[] table, int hash, int[] page, int offset) {
    int mask = table.length - 1;
    int i = hash & mask;
    while (table[i] != 0
        && (((table[i] ^ hash) & ~MOST_ROWS) != 0
            || table[i] == VACATED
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
}
