package io.dredge.store.term;

import static java.util.Objects.requireNonNull;

import io.dredge.store.memory.Headroom;
import io.dredge.store.memory.Prefetch;
import io.dredge.store.memory.Rows;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Gives each RDF term an {@code int} id, and keeps its text in large byte pages.
 *
 * <p>A term's text and address are written before its hash slot is released, so a thread that finds
 * the slot, or got the id from a published row, can decode it. Only adding a term takes a lock.
 */
public final class Dictionary {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);
  private static final int FIRST_PAGE = 1 << 12;
  private static final int LARGEST_PAGE = 1 << 18;
  private static final int MOST_TERMS = (1 << 29) - 1;
  private static final int PAGE = 0;
  private static final int START = 1;
  private static final int END = 2;

  private final Rows addresses = new Rows(3, 11);
  private final Map<Integer, IRI> datatypes = new ConcurrentHashMap<>();
  private volatile byte[][] pages = {new byte[FIRST_PAGE]};

  /** Open addressing. A slot has the term's hash in its high half and its id in the low half. */
  private volatile long[] slots = new long[64];

  private int page;
  private int used;
  private int size;
  private long bytes;

  public Dictionary() {
    intern(RDF.TYPE);
  }

  /** The number of terms. */
  public int size() {
    return size;
  }

  /** The length of all their text. */
  public long bytes() {
    return bytes;
  }

  /** The term's id, or {@link Ids#NONE} if it has none. */
  public int find(Value value) {
    return id(value, false);
  }

  /**
   * The term's id, which is made if need be.
   *
   * @throws IllegalArgumentException for an RDF-star triple, a malformed language tag, or text that
   *     is not Unicode
   */
  public int intern(Value value) {
    int id = id(value, true);
    if (id == Ids.NONE) {
      throw Spelling.refusal(value);
    }
    return id;
  }

  /**
   * As {@link #intern} for each of the first {@code count} values, and faster. A null gives {@link
   * Ids#NONE}.
   */
  public int[] internAll(@Nullable Value[] values, int count) {
    return ids(values, count, true);
  }

  /** As {@link #find} for each. */
  public int[] findAll(@Nullable Value[] values, int count) {
    return ids(values, count, false);
  }

  /** The id here of a term of another dictionary. */
  public int copy(Dictionary from, int id) {
    int index = Ids.index(id);
    byte[] text =
        Arrays.copyOfRange(
            from.pageOf(index), from.addresses.get(index, START), from.addresses.get(index, END));
    if (Ids.isLiteral(id) && TermBytes.datatype(text, text.length) != Ids.NONE) {
      TermBytes.setDatatype(text, copy(from, TermBytes.datatype(text, text.length)));
    }
    return id(new Spelling(Ids.kind(id), text), true);
  }

  public Value value(int id) {
    int index = Ids.index(id);
    return switch (Ids.kind(id)) {
      case Ids.BLANK_KIND -> SimpleValueFactory.getInstance().createBNode(text(id));
      case Ids.LITERAL_KIND ->
          TermBytes.literal(
              pageOf(index), addresses.get(index, START), addresses.get(index, END), this);
      default -> new StoredIri(this, id);
    };
  }

  /**
   * Pulls into the cache the text of the ids at {@code from} and at each {@code stride} after it.
   */
  public void fetch(int[] ids, int from, int to, int stride) {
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

  /** Whether the term is a literal other than a plain or language-tagged string. */
  public boolean isTyped(int id) {
    int index = Ids.index(id);
    return Ids.isLiteral(id)
        && TermBytes.datatype(pageOf(index), addresses.get(index, END)) != Ids.NONE;
  }

  /** The bytes that the term's text takes. */
  public int length(int id) {
    return addresses.get(Ids.index(id), END) - addresses.get(Ids.index(id), START);
  }

  String text(int id) {
    int index = Ids.index(id);
    return TermBytes.text(pageOf(index), addresses.get(index, START), addresses.get(index, END));
  }

  IRI datatype(int id) {
    return datatypes.computeIfAbsent(
        id, key -> SimpleValueFactory.getInstance().createIRI(text(key)));
  }

  private byte[] pageOf(int index) {
    return pages[addresses.get(index, PAGE)];
  }

  private int id(Value value, boolean create) {
    int id = rememberedId(value);
    Spelling spelling = id == Ids.NONE ? spell(value, create) : null;
    return spelling == null ? id : id(spelling, create);
  }

  private int[] ids(@Nullable Value[] values, int count, boolean create) {
    int[] ids = new int[count];
    int[] open = new int[count];
    Spelling[] spellings = new Spelling[count];
    int opened = 0;
    for (int i = 0; i < count; i++) {
      Value value = values[i];
      ids[i] = value == null ? Ids.NONE : rememberedId(value);
      if (value == null || ids[i] != Ids.NONE) {
        continue;
      }
      Spelling spelling =
          value instanceof RepeatedIri iri && iri.spelling != null
              ? iri.spelling
              : spell(value, create);
      if (spelling != null) {
        if (value instanceof RepeatedIri iri) {
          iri.spelling = spelling;
        }
        spellings[opened] = spelling;
        open[opened++] = i;
      } else if (create) {
        throw Spelling.refusal(value);
      }
    }
    fetch(spellings, opened);
    for (int k = 0; k < opened; k++) {
      Value value = requireNonNull(values[open[k]]);
      int id = rememberedId(value);
      ids[open[k]] = id == Ids.NONE ? remember(value, id(spellings[k], create)) : id;
    }
    return ids;
  }

  /** Pulls into the cache the terms' slots, and the text of those that are there already. */
  private void fetch(Spelling[] spellings, int count) {
    long[] table = slots;
    int mask = table.length - 1;
    long[] first = new long[count];
    for (int k = 0; k < count; k++) {
      first[k] = (long) SLOT.getAcquire(table, spellings[k].hash & mask);
    }
    int[] likely = new int[count];
    int found = 0;
    for (int k = 0; k < count; k++) {
      if (first[k] != 0 && (int) (first[k] >>> 32) == spellings[k].hash) {
        likely[found++] = (int) first[k];
      }
    }
    fetch(likely, 0, found, 1);
  }

  private int rememberedId(Value value) {
    Value known = value instanceof RepeatedIri iri ? iri.stored : value;
    return known instanceof StoredIri iri && iri.dictionary == this ? iri.id : Ids.NONE;
  }

  private int remember(Value value, int id) {
    if (value instanceof RepeatedIri iri && id != Ids.NONE) {
      iri.stored = new StoredIri(this, id);
    }
    return id;
  }

  private @Nullable Spelling spell(Value value, boolean create) {
    return Spelling.of(value, datatype -> remember(datatype, id(datatype, create)));
  }

  private int id(Spelling spelling, boolean create) {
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
      throw new IllegalStateException("A repository holds at most " + MOST_TERMS + " terms");
    }
    int index = size + 1;
    addresses.ensure(index);
    if (index > slots.length / 4 * 3) {
      growSlots();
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
    if (page % 16 == 15 || least > LARGEST_PAGE) {
      Headroom.check();
    }
    byte[] fresh = new byte[Math.max(least, Math.min(LARGEST_PAGE, pages[page].length * 2))];
    if (page + 1 == pages.length) {
      pages = Arrays.copyOf(pages, pages.length * 2);
    }
    pages[++page] = fresh;
    used = 0;
  }

  private void growSlots() {
    long[] grown = new long[slots.length * 2];
    for (long slot : slots) {
      if (slot != 0) {
        place(grown, slot);
      }
    }
    slots = grown;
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
