package io.dredge.store.durable;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Writes one record. Each term is spelled out just before the first quad that needs it. */
final class RecordWriter {
  private final FrameWriter out;
  private final Quads quads;
  private final Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
  private final Map<String, Integer> datatypes = new HashMap<>();
  private byte[] lastIri = {};
  private int terms;
  private long written;

  private RecordWriter(FrameWriter out, Quads quads) {
    this.out = out;
    this.quads = quads;
  }

  /** Writes the quads, and each part of {@code after} that differs from {@code before}. */
  static RecordSize write(
      FrameWriter out, long commit, Metadata before, Metadata after, Quads quads)
      throws IOException {
    long start = out.offset();
    RecordWriter writer = new RecordWriter(out, quads);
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
      numbers.put(id, number);
    }
    return number;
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
