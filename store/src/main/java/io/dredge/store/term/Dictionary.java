package io.dredge.store.term;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Gives each RDF term an {@code int} id.
 *
 * <p>An id never changes its meaning in one dictionary. To be rid of the terms of a rollback, the
 * writer goes on with a {@link #fork}, and the old dictionary {@link #shed}s them once its readers
 * have left. Values may outlive that, so those of uncommitted terms are decoded at once.
 */
public final class Dictionary {
  private final Map<Integer, IRI> datatypes = new ConcurrentHashMap<>();
  private volatile TermTable table;

  /** It only grows, so a reader with an old value merely decodes sooner than it need. */
  private int committedSize;

  private long committedBytes;

  /**
   * Numbers come in runs, with one object for their type. Threads may race, and any value is right.
   */
  private record LastDatatype(IRI iri, int id) {}

  private @Nullable LastDatatype lastDatatype;

  public Dictionary() {
    this(new TermTable());
    intern(RDF.TYPE);
    commit();
  }

  private Dictionary(TermTable table) {
    this.table = table;
  }

  /** The number of terms. */
  public int size() {
    return table.size();
  }

  /** For a reader: a number of terms that can all be decoded. */
  public int readableSize() {
    TermTable terms = table;
    synchronized (terms) {
      return terms.size();
    }
  }

  /** The id of the term at this position if it {@link #isTyped}, or else {@link Ids#NONE}. */
  public int typedAt(int index) {
    int id = index << 2 | Ids.LITERAL_KIND;
    // The text does not say what kind of term it is, so an IRI could look like such a literal.
    return table.length(id) > Integer.BYTES
            && isTyped(id)
            && table.id(new Spelling(Ids.LITERAL_KIND, table.copyOf(id)), false) == id
        ? id
        : Ids.NONE;
  }

  /** The length of all their text. */
  public long bytes() {
    return table.bytes();
  }

  /** The number of terms that came after the last {@link #commit}. */
  public int looseTerms() {
    return size() - committedSize;
  }

  public long looseBytes() {
    return bytes() - committedBytes;
  }

  /** For the writer: keeps the terms so far for good. */
  public void commit() {
    TermTable terms = table;
    synchronized (terms) {
      committedSize = terms.size();
      committedBytes = terms.bytes();
    }
  }

  /** A dictionary of the committed terms, under the same ids. It takes next to no memory. */
  public Dictionary fork() {
    Dictionary fork = new Dictionary(new TermTable(table, committedSize, committedBytes));
    fork.table.borrowSlots(table);
    fork.commit();
    return fork;
  }

  /**
   * Lets go of all that this dictionary does not share with its fork. From then on it only decodes
   * committed terms, for the values and changes that users still hold.
   */
  public void shed(Dictionary fork) {
    table = new TermTable(table, committedSize, committedBytes);
    datatypes.clear();
    lastDatatype = null;
    fork.table.ownSlots();
  }

  /** A dictionary that decodes the present terms whether or not they are committed or shed. */
  public Dictionary lasting() {
    return new Dictionary(table);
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
    byte[] text = from.table.copyOf(id);
    if (Ids.isLiteral(id) && TermBytes.datatype(text, text.length) != Ids.NONE) {
      TermBytes.setDatatype(text, copy(from, TermBytes.datatype(text, text.length)));
    }
    return table.id(new Spelling(Ids.kind(id), text), true);
  }

  public Value value(int id) {
    return switch (Ids.kind(id)) {
      case Ids.BLANK_KIND -> SimpleValueFactory.getInstance().createBNode(text(id));
      case Ids.LITERAL_KIND ->
          table.length(id) < StoredLiteral.LEAST_BYTES || isTyped(id) ? literal(id) : reference(id);
      default -> new StoredIri(this, id, Ids.index(id) > committedSize ? text(id) : null);
    };
  }

  /** An equal value, for one that is more likely to come back to the dictionary than to be read. */
  public Value reference(int id) {
    if (!Ids.isLiteral(id)) {
      return value(id);
    }
    return Ids.index(id) > committedSize ? literal(id) : new StoredLiteral(this, id);
  }

  /**
   * Pulls into the cache the text of the ids at {@code from} and at each {@code stride} after it.
   */
  public void fetch(int[] ids, int from, int to, int stride) {
    table.fetch(ids, from, to, stride);
  }

  /** Whether the term is a literal other than a plain or language-tagged string. */
  public boolean isTyped(int id) {
    return Ids.isLiteral(id) && table.datatype(id) != Ids.NONE;
  }

  /** The bytes that the term's text takes. */
  public int length(int id) {
    return table.length(id);
  }

  Literal literal(int id) {
    return table.literal(id, this);
  }

  @Nullable String language(int id) {
    return table.language(id);
  }

  String label(int id) {
    return table.label(id);
  }

  String text(int id) {
    return table.text(id);
  }

  IRI datatype(int id) {
    return datatypes.computeIfAbsent(
        id, key -> SimpleValueFactory.getInstance().createIRI(text(key)));
  }

  private int id(Value value, boolean create) {
    int id = rememberedId(value);
    Spelling spelling = id == Ids.NONE ? spell(value, create) : null;
    return spelling == null ? id : table.id(spelling, create);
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
    table.fetch(spellings, opened);
    for (int k = 0; k < opened; k++) {
      Value value = requireNonNull(values[open[k]]);
      int id = rememberedId(value);
      ids[open[k]] = id == Ids.NONE ? remember(value, table.id(spellings[k], create)) : id;
    }
    return ids;
  }

  private int rememberedId(Value value) {
    Value known = value instanceof RepeatedIri iri ? iri.stored : value;
    if (known instanceof StoredLiteral literal && literal.dictionary == this) {
      return literal.id;
    }
    return known instanceof StoredIri iri && iri.dictionary == this ? iri.id : Ids.NONE;
  }

  private int remember(Value value, int id) {
    if (value instanceof RepeatedIri iri && id != Ids.NONE) {
      iri.stored = new StoredIri(this, id, iri.stringValue());
    }
    return id;
  }

  private @Nullable Spelling spell(Value value, boolean create) {
    return Spelling.of(value, datatype -> datatypeId(datatype, create));
  }

  private int datatypeId(IRI datatype, boolean create) {
    LastDatatype last = lastDatatype;
    if (last != null && last.iri == datatype) {
      return last.id;
    }
    int id = remember(datatype, id(datatype, create));
    if (id != Ids.NONE && !(datatype instanceof RepeatedIri)) {
      lastDatatype = new LastDatatype(datatype, id);
    }
    return id;
  }
}
