package io.dredge.store.durable;

import io.dredge.store.memory.Headroom;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/**
 * Writes one record. Each term is spelled out just before the first quad that needs it.
 *
 * <p>A store that fills the heap must still be cleared, checkpointed and backed up. So when there
 * is no room to remember more terms, it forgets them all, and spells out again those that return.
 */
final class RecordWriter {
  /** Three quarters of a power of two, which is when the map doubles. */
  private static final int LEAST_REMEMBERED = 3 << 12;

  /** What the doubled map takes for each term of the full one. */
  private static final long BYTES_TO_DOUBLE = 22;

  private final FrameWriter out;
  private final Quads quads;
  private LongPredicate hasRoom;
  private int mostRemembered = LEAST_REMEMBERED;
  private final Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
  private final Map<String, Integer> datatypes = new HashMap<>();
  private byte[] lastIri = {};
  private int terms;
  private long written;

  private RecordWriter(FrameWriter out, Quads quads, LongPredicate hasRoom) {
    this.hasRoom = hasRoom;
    this.out = out;
    this.quads = quads;
  }

  /** Writes the quads, and each part of {@code after} that differs from {@code before}. */
  static RecordSize write(
      FrameWriter out, long commit, Metadata before, Metadata after, Quads quads)
      throws IOException {
    return write(out, commit, before, after, quads, Headroom::grants);
  }

  /** The same, asking {@code hasRoom} before it takes so many more bytes of heap. */
  static RecordSize write(
      FrameWriter out,
      long commit,
      Metadata before,
      Metadata after,
      Quads quads,
      LongPredicate hasRoom)
      throws IOException {
    long start = out.offset();
    RecordWriter writer = new RecordWriter(out, quads, hasRoom);
    out.beginRecord(commit);
    writer.pairs(Entry.SETTINGS, before.settings(), after.settings());
    writer.pairs(Entry.NAMESPACES, before.namespaces(), after.namespaces());
    if (!before.rules().equals(after.rules())) {
      out.number(Entry.RULES);
      out.text(after.rules());
    }
    quads.forEachRemoved((s, p, o, g) -> writer.quad(Entry.REMOVE, s, p, o, g));
    long removed = writer.written;
    quads.forEachAdded((s, p, o, g) -> writer.quad(Entry.ADD, s, p, o, g));
    out.endRecord();
    return new RecordSize(out.offset() - start, writer.written - removed, removed);
  }

  private void pairs(int entry, Map<String, String> before, Map<String, String> after)
      throws IOException {
    if (!before.equals(after)) {
      out.number(entry);
      out.number(after.size());
      for (Map.Entry<String, String> pair : after.entrySet()) {
        out.text(pair.getKey());
        out.text(pair.getValue());
      }
    }
  }

  private void quad(int entry, int subject, int predicate, int object, int graph)
      throws IOException {
    int s = number(subject);
    int p = number(predicate);
    int o = number(object);
    int g = graph == 0 ? 0 : number(graph);
    out.number(entry);
    out.number(s);
    out.number(p);
    out.number(o);
    out.number(g);
    written++;
  }

  private int number(int id) throws IOException {
    int number = numbers.get(id);
    if (number == 0) {
      number = define(quads.term(id));
      if (numbers.size() == mostRemembered) {
        makeRoom();
      }
      numbers.put(id, number);
    }
    return number;
  }

  private void makeRoom() {
    if (hasRoom.test(mostRemembered * BYTES_TO_DOUBLE)) {
      mostRemembered *= 2;
    } else {
      // Asking a full heap is slow, so one refusal stands.
      hasRoom = bytes -> false;
      numbers.clear();
    }
  }

  private int define(Value term) throws IOException {
    if (term.isIRI()) {
      iri(Entry.IRI, term);
    } else if (term instanceof Literal literal) {
      literal(literal);
    } else if (term.isBNode()) {
      out.number(Entry.BLANK_NODE);
      out.text(term.stringValue());
    } else {
      throw new IllegalArgumentException("RDF-star triples cannot be stored as terms: " + term);
    }
    return ++terms;
  }

  /** Neighbouring IRIs mostly differ only at the end. */
  private void iri(int entry, Value term) throws IOException {
    byte[] iri = term.stringValue().getBytes(StandardCharsets.UTF_8);
    int mismatch = Arrays.mismatch(lastIri, iri);
    int shared = mismatch < 0 ? iri.length : mismatch;
    out.number(entry);
    out.number(shared);
    out.bytes(iri, shared);
    lastIri = iri;
  }

  private void literal(Literal literal) throws IOException {
    Optional<String> language = literal.getLanguage();
    if (language.isPresent()) {
      out.number(Entry.TAGGED_STRING);
      out.text(language.get());
    } else if (XSD.STRING.equals(literal.getDatatype())) {
      out.number(Entry.STRING);
    } else {
      Integer datatype = datatypes.get(literal.getDatatype().stringValue());
      if (datatype == null) {
        iri(Entry.DATATYPE, literal.getDatatype());
        datatype = datatypes.size();
        datatypes.put(literal.getDatatype().stringValue(), datatype);
      }
      out.number(Entry.TYPED_LITERAL);
      out.number(datatype);
    }
    out.text(literal.getLabel());
  }
}
