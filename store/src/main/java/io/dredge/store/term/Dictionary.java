package io.dredge.store.term;

import io.dredge.store.memory.Headroom;
import io.dredge.store.memory.Rows;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/**
 * Gives each RDF term an {@code int} id, and keeps its text in large byte pages.
 *
 * <p>A term's text and address are written before its hash slot is released, so a thread that finds
 * the slot, or got the id from a published row, can decode it.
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
      throw new IllegalArgumentException(refusal(value) + ": " + value);
    }
    return id;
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
    return id(Ids.kind(id), text, true);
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

  private static String refusal(Value value) {
    if (value.isTriple()) {
      return "RDF-star triples cannot be stored as terms";
    }
    return TermBytes.utf8(value.stringValue()) != null
            && value instanceof Literal literal
            && literal.getLanguage().isPresent()
        ? "A language tag is letters and digits, in parts joined by '-', such as en-GB"
        : "A term holds half of a surrogate pair, which is not a Unicode character";
  }

  private byte[] pageOf(int index) {
    return pages[addresses.get(index, PAGE)];
  }

  private int id(Value value, boolean create) {
    if (value instanceof StoredIri iri && iri.dictionary == this) {
      return iri.id;
    }
    if (value.isTriple()) {
      return Ids.NONE;
    }
    String text = value.stringValue();
    byte[] utf8 = TermBytes.utf8(text);
    if (utf8 == null) {
      return Ids.NONE;
    }
    if (value.isIRI()) {
      return id(
          text.startsWith(Ids.HIDDEN_NAMESPACE) ? Ids.HIDDEN_KIND : Ids.IRI_KIND, utf8, create);
    }
    return value instanceof Literal literal
        ? literalId(literal, utf8, create)
        : id(Ids.BLANK_KIND, utf8, create);
  }

  private int literalId(Literal literal, byte[] label, boolean create) {
    Optional<String> language = literal.getLanguage();
    if (language.isPresent()) {
      return TermBytes.isLanguageTag(language.get())
          ? id(Ids.LITERAL_KIND, TermBytes.tagged(label, language.get()), create)
          : Ids.NONE;
    }
    if (XSD.STRING.equals(literal.getDatatype())) {
      return id(Ids.LITERAL_KIND, TermBytes.string(label), create);
    }
    int datatype = id(literal.getDatatype(), create);
    return datatype == Ids.NONE
        ? Ids.NONE
        : id(Ids.LITERAL_KIND, TermBytes.typed(label, datatype), create);
  }

  private int id(int kind, byte[] text, boolean create) {
    boolean tagged = TermBytes.isTagged(kind, text);
    byte[] key = tagged ? TermBytes.foldTag(text, 0, text.length) : text;
    int hash = TermBytes.hash(kind, key);
    long[] table = slots;
    int mask = table.length - 1;
    for (int i = hash & mask; ; i = (i + 1) & mask) {
      long slot = (long) SLOT.getAcquire(table, i);
      if (slot == 0) {
        return create ? append(kind, text, hash) : Ids.NONE;
      }
      int id = (int) slot;
      if ((int) (slot >>> 32) == hash && Ids.kind(id) == kind && spells(id, key, tagged)) {
        return id;
      }
    }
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
