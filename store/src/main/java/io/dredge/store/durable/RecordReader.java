package io.dredge.store.durable;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/** Reads records one after another into a receiver, and keeps the metadata that they leave. */
final class RecordReader {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final Receiver receiver;

  /** The receiver's id for each term number of the current record. */
  private final IntArrayList ids = new IntArrayList();

  /** The entry that defined each of them. The kinds that may stand in a place are a range. */
  private final IntArrayList kinds = new IntArrayList();

  private final List<IRI> datatypes = new ArrayList<>();
  private byte[] lastIri = {};
  private Metadata metadata = Metadata.EMPTY;
  private long commit;

  RecordReader(Receiver receiver) {
    this.receiver = receiver;
  }

  Metadata metadata() {
    return metadata;
  }

  /** The number of the last record that was read. */
  long commit() {
    return commit;
  }

  RecordSize read(FrameReader in) throws IOException {
    long start = in.end();
    commit = in.beginRecord();
    ids.clear();
    ids.add(0);
    kinds.clear();
    kinds.add(0);
    datatypes.clear();
    lastIri = new byte[0];
    long added = 0;
    long removed = 0;
    while (!in.isRecordOver()) {
      int entry = in.number();
      switch (entry) {
        case Entry.ADD -> {
          receiver.add(
              id(in, 1, Entry.BLANK_NODE),
              id(in, 1, Entry.IRI),
              id(in, 1, Entry.TYPED_LITERAL),
              id(in, 0, Entry.BLANK_NODE));
          added++;
        }
        case Entry.REMOVE -> {
          receiver.remove(
              id(in, 1, Entry.BLANK_NODE),
              id(in, 1, Entry.IRI),
              id(in, 1, Entry.TYPED_LITERAL),
              id(in, 0, Entry.BLANK_NODE));
          removed++;
        }
        case Entry.DATATYPE -> datatypes.add((IRI) term(in, Entry.IRI));
        case Entry.RULES ->
            metadata = new Metadata(in.text(), metadata.namespaces(), metadata.settings());
        case Entry.NAMESPACES ->
            metadata = new Metadata(metadata.rules(), pairs(in), metadata.settings());
        case Entry.SETTINGS ->
            metadata = new Metadata(metadata.rules(), metadata.namespaces(), pairs(in));
        default -> {
          ids.add(receiver.term(term(in, entry)));
          kinds.add(entry);
        }
      }
    }
    return new RecordSize(in.end() - start, added, removed);
  }

  private int id(FrameReader in, int least, int lastKind) throws IOException {
    int number = within(in, least, ids.size());
    if (kinds.getInt(number) > lastKind) {
      throw in.damage("a quad is not legal RDF");
    }
    return ids.getInt(number);
  }

  private static int within(FrameReader in, int least, int limit) throws IOException {
    int number = in.number();
    if (number < least || number >= limit) {
      throw in.damage("an entry refers to something that its record has not defined");
    }
    return number;
  }

  private Value term(FrameReader in, int entry) throws IOException {
    try {
      return switch (entry) {
        case Entry.IRI -> {
          lastIri = in.bytes(lastIri, within(in, 0, lastIri.length + 1));
          yield VALUES.createIRI(new String(lastIri, StandardCharsets.UTF_8));
        }
        case Entry.BLANK_NODE -> VALUES.createBNode(in.text());
        case Entry.STRING -> VALUES.createLiteral(in.text());
        case Entry.TAGGED_STRING -> {
          String language = in.text();
          yield VALUES.createLiteral(in.text(), language);
        }
        case Entry.TYPED_LITERAL -> {
          IRI datatype = datatypes.get(within(in, 0, datatypes.size()));
          yield VALUES.createLiteral(in.text(), datatype);
        }
        default -> throw in.damage("there is no entry of kind " + entry);
      };
    } catch (IllegalArgumentException e) {
      throw in.damage("a term is not legal RDF");
    }
  }

  private static Map<String, String> pairs(FrameReader in) throws IOException {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (int left = in.number(); left > 0; left--) {
      pairs.put(in.text(), in.text());
    }
    return Collections.unmodifiableMap(pairs);
  }
}
