package io.dredge.store.term;

import io.dredge.store.memory.CapacityException;
import io.dredge.store.memory.Headroom;
import io.dredge.store.memory.Prefetch;
import io.dredge.store.memory.Rows;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.eclipse.rdf4j.model.Literal;
import org.jspecify.annotations.Nullable;

/**
 * The text of a dictionary's terms in large byte pages, and a hash table from text to id.
 *
 * <p>A term's text and address are written before its hash slot is released, so a thread that finds
 * the slot, or got the id from a published row, can decode it. Only adding a term takes a lock.
 */
final class TermTable {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);
  private static final int FIRST_PAGE = 1 << 12;
  private static final int LARGEST_PAGE = 1 << 18;
  private static final int MOST_TERMS = (1 << 29) - 1;
  private static final int PAGES_PER_CLAIM = 16;
  private static final int LEAST_SLOTS = 64;
  private static final int PAGE = 0;
  private static final int START = 1;
  private static final int END = 2;

  private final Rows addresses;
  private volatile byte[][] pages;

  /** Open addressing. A slot has the term's hash in its high half and its id in the low half. */
  private volatile long[] slots = new long[LEAST_SLOTS];

  /**
   * The slots of later terms are another table's, from which this one has borrowed them. It is read
   * before {@link #slots} and written after.
   */
  private volatile int lastInSlots = MOST_TERMS;

  private int page;
  private int used;
  private int size;
  private long bytes;

  TermTable() {
    addresses = new Rows(3, 11);
    pages = new byte[][] {new byte[FIRST_PAGE]};
  }

  /** The text of the first terms of another table, whose full pages it shares. It finds none. */
  TermTable(TermTable whole, int terms, long theirBytes) {
    addresses = whole.addresses.prefix(terms);
    size = terms;
    bytes = theirBytes;
    page = addresses.get(terms, PAGE);
    used = addresses.get(terms, END);
    byte[][] shared = Arrays.copyOf(whole.pages, page + 1);
    shared[page] = used == shared[page].length ? shared[page] : shared[page].clone();
    pages = shared;
  }

  /** Finds its terms through the slots of the table that it came from, which takes no memory. */
  void borrowSlots(TermTable whole) {
    slots = whole.slots;
    lastInSlots = size;
  }

  /** Replaces borrowed slots by its own, which are no more than it needs. */
  synchronized void ownSlots() {
    if (lastInSlots != MOST_TERMS) {
      rehash(slotsFor(size));
    }
  }

  int size() {
    return size;
  }

  long bytes() {
    return bytes;
  }

  String text(int id) {
    int index = Ids.index(id);
    return TermBytes.text(pageOf(index), addresses.get(index, START), addresses.get(index, END));
  }

  Literal literal(int id, Dictionary datatypes) {
    int index = Ids.index(id);
    return TermBytes.literal(
        pageOf(index), addresses.get(index, START), addresses.get(index, END), datatypes);
  }

  /** That of a literal. */
  String label(int id) {
    byte[] text = pageOf(Ids.index(id));
    return TermBytes.text(
        text,
        addresses.get(Ids.index(id), START),
        TermBytes.endOfLabel(text, addresses.get(Ids.index(id), END)));
  }

  /** That of a literal, or null if it has none. */
  @Nullable String language(int id) {
    return TermBytes.language(pageOf(Ids.index(id)), addresses.get(Ids.index(id), END));
  }

  /** The datatype of a literal, or {@link Ids#NONE} for a string. */
  int datatype(int id) {
    return TermBytes.datatype(pageOf(Ids.index(id)), addresses.get(Ids.index(id), END));
  }

  int length(int id) {
    return addresses.get(Ids.index(id), END) - addresses.get(Ids.index(id), START);
  }

  byte[] copyOf(int id) {
    int index = Ids.index(id);
    return Arrays.copyOfRange(
        pageOf(index), addresses.get(index, START), addresses.get(index, END));
  }

  /**
   * Pulls into the cache the text of the ids at {@code from} and at each {@code stride} after it.
   */
  void fetch(int[] ids, int from, int to, int stride) {
    int sum = 0;
    for (int i = from; i < to; i += stride) {
      sum += addresses.get(Ids.index(ids[i]), START);
    }
    for (int i = from; i < to; i += stride) {
      int index = Ids.index(ids[i]);
      int start = addresses.get(index, START);
      int end = addresses.get(index, END);
      sum += start == end ? 0 : pageOf(index)[start] + pageOf(index)[end - 1];
    }
    Prefetch.keep(sum);
  }

  /** Pulls into the cache the terms' slots, and the text of those that are there already. */
  void fetch(Spelling[] spellings, int count) {
    int last = lastInSlots;
    long[] table = slots;
    int mask = table.length - 1;
    long[] first = new long[count];
    for (int k = 0; k < count; k++) {
      first[k] = (long) SLOT.getAcquire(table, spellings[k].hash & mask);
    }
    int[] likely = new int[count];
    int found = 0;
    for (int k = 0; k < count; k++) {
      if (first[k] != 0
          && (int) (first[k] >>> 32) == spellings[k].hash
          && Ids.index((int) first[k]) <= last) {
        likely[found++] = (int) first[k];
      }
    }
    fetch(likely, 0, found, 1);
  }

  /** The term's id, which is made if asked for, or else {@link Ids#NONE}. */
  int id(Spelling spelling, boolean create) {
    int last = lastInSlots;
    long[] table = slots;
    int mask = table.length - 1;
    for (int i = spelling.hash & mask; ; i = (i + 1) & mask) {
      long slot = (long) SLOT.getAcquire(table, i);
      if (slot == 0) {
        return create ? findOrAppend(spelling) : Ids.NONE;
      }
      int id = (int) slot;
      if ((int) (slot >>> 32) == spelling.hash
          && Ids.kind(id) == spelling.kind
          && Ids.index(id) <= last
          && spells(id, spelling.key, spelling.tagged)) {
        return id;
      }
    }
  }

  /** Another thread may have added the term since the caller looked. */
  private synchronized int findOrAppend(Spelling spelling) {
    int id = id(spelling, false);
    return id == Ids.NONE ? append(spelling.kind, spelling.text, spelling.hash) : id;
  }

  private boolean spells(int id, byte[] key, boolean tagged) {
    int index = Ids.index(id);
    int start = addresses.get(index, START);
    int end = addresses.get(index, END);
    return tagged
        ? Arrays.equals(TermBytes.foldTag(pageOf(index), start, end), key)
        : Arrays.equals(pageOf(index), start, end, key, 0, key.length);
  }

  /** Allocates before it changes anything, so that running out of heap leaves it whole. */
  private int append(int kind, byte[] text, int hash) {
    if (size == MOST_TERMS) {
      throw new CapacityException("A repository holds at most " + MOST_TERMS + " terms");
    }
    int index = size + 1;
    addresses.ensure(index);
    if (index > slots.length / 4 * 3 || lastInSlots != MOST_TERMS) {
      Headroom.claim((long) (slotsFor(index) - slots.length) * Long.BYTES);
      rehash(slotsFor(index));
    }
    if (text.length > pages[page].length - used) {
      addPage(text.length);
    }
    System.arraycopy(text, 0, pages[page], used, text.length);
    addresses.set(index, PAGE, page);
    addresses.set(index, START, used);
    used += text.length;
    addresses.set(index, END, used);
    bytes += text.length;
    size = index;
    int id = index << 2 | kind;
    place(slots, (long) hash << 32 | id);
    return id;
  }

  private void addPage(int least) {
    if ((page + 1) % PAGES_PER_CLAIM == 0 || least > LARGEST_PAGE) {
      Headroom.claim(least > LARGEST_PAGE ? least : PAGES_PER_CLAIM * LARGEST_PAGE);
    }
    byte[] fresh = new byte[Math.max(least, Math.min(LARGEST_PAGE, pages[page].length * 2))];
    if (page + 1 == pages.length) {
      pages = Arrays.copyOf(pages, pages.length * 2);
    }
    pages[++page] = fresh;
    used = 0;
  }

  private static int slotsFor(int terms) {
    int length = LEAST_SLOTS;
    while (terms > length / 4 * 3) {
      length *= 2;
    }
    return length;
  }

  private void rehash(int length) {
    long[] table = new long[length];
    for (long slot : slots) {
      if (slot != 0 && Ids.index((int) slot) <= size) {
        place(table, slot);
      }
    }
    slots = table;
    lastInSlots = MOST_TERMS;
  }

  private byte[] pageOf(int index) {
    return pages[addresses.get(index, PAGE)];
  }

  private static void place(long[] table, long slot) {
    int mask = table.length - 1;
    int i = (int) (slot >>> 32) & mask;
    while (table[i] != 0) {
      i = (i + 1) & mask;
    }
    SLOT.setRelease(table, i, slot);
  }
}
