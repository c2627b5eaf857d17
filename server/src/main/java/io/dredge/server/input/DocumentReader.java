package io.dredge.server.input;

import io.dredge.server.fault.Refusal;
import io.dredge.translator.syntax.OwlSyntax;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;
import org.jspecify.annotations.Nullable;

/** Reads RDF and rules from documents, whatever their packing, encoding and syntax. */
public final class DocumentReader {
  private static final byte[] BINARY_RDF = {'B', 'R', 'D', 'F'};

  private final ReadOptions reading;
  private final Consumer<String> notes;

  /** {@code notes} hears of files that were passed over and of faults that were let through. */
  public DocumentReader(ReadOptions reading, Consumer<String> notes) {
    this.reading = reading;
    this.notes = notes;
  }

  /** Reads a document to its end, and leaves its stream open. */
  public void read(Document document, Sink sink) throws IOException {
    read(document, false, sink);
  }

  /** A {@code listed} document lay in a directory, and is passed over if it is something else. */
  void read(Document document, boolean listed, Sink sink) throws IOException {
    new Archives(reading.maxUnpacked(), notes, (plain, found) -> readPlain(plain, found, sink))
        .unpack(document, listed);
  }

  private void readPlain(Document document, boolean listed, Sink sink) throws IOException {
    Syntax named = Syntax.ofName(document.name());
    if (listed && named == null) {
      notes.accept(document.name() + ": passed over, since its extension is not RDF's or .dlog");
      return;
    }
    PushbackInputStream in = new PushbackInputStream(document.bytes(), BINARY_RDF.length);
    byte[] start = in.readNBytes(BINARY_RDF.length);
    in.unread(start);
    if (Arrays.equals(start, BINARY_RDF)) {
      Document binary = document.holding(document.name(), in, document.size());
      new Parse(binary, Syntax.BINARY, null, reading, notes).into(sink);
      return;
    }
    Text text = new Text(document.name(), in, document.charset());
    boolean general = Set.of("xml", "json").contains(Syntax.extension(document.name()));
    if (listed && general && !Sniffer.looksLikeRdf(text.head())) {
      notes.accept(document.name() + ": passed over, since it is not RDF");
    } else if (Sniffer.isHtml(text.head())) {
      throw Refusal.Kind.MALFORMED_DATA.because(
          Document.at(document.name(), 0, 0) + "this is a web page, not RDF");
    } else {
      readText(
          document, document.syntax() != null && !listed ? document.syntax() : named, text, sink);
    }
  }

  private void readText(Document document, @Nullable Syntax claimed, Text text, Sink sink)
      throws IOException {
    Optional<OwlSyntax> owl = OwlSyntax.detect(marked(text.head()));
    if (owl.isPresent()) {
      readOwl(document, owl.get(), text.rest(), sink);
      return;
    }
    Syntax syntax = Sniffer.syntax(text.head(), claimed);
    if (syntax == Syntax.RULES) {
      sink.rules(document.name(), text.rest());
    } else {
      new Parse(document, syntax, text, reading, notes).into(sink);
    }
  }

  private void readOwl(Document document, OwlSyntax syntax, String text, Sink sink)
      throws IOException {
    if (syntax != OwlSyntax.OWL_XML) {
      new Nesting(reading.maxNesting()).checkBrackets(document.name(), text);
    }
    StatementCollector ontology = new StatementCollector();
    try {
      syntax.read(new ByteArrayInputStream(marked(text)), document.base(), ontology);
    } catch (RDFParseException e) {
      String place = Document.at(document.name(), e.getLineNumber(), e.getColumnNumber());
      throw Refusal.Kind.MALFORMED_DATA.because(place + Parse.withoutPosition(e), e);
    }
    ontology.getNamespaces().forEach(sink::namespace);
    ontology.getStatements().forEach(sink::statement);
  }

  /** The mark overrides an XML declaration of the encoding that the text had before. */
  private static byte[] marked(String text) {
    return ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8);
  }
}
