package io.dredge.server.input;

import io.dredge.server.fault.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.RioSetting;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.helpers.ParseErrorCollector;
import org.eclipse.rdf4j.rio.helpers.XMLParserSettings;
import org.jspecify.annotations.Nullable;

/** One run of a Rio parser over one document, with its errors given a place and a cause. */
final class Parse {
  private static final int EXAMPLES = 5;
  private static final String LENIENT = "--lenient lets this through (lenient=true over HTTP)";
  private static final Pattern POSITION =
      Pattern.compile("\\s*\\[line -?\\d+(, column -?\\d+)?]|\\s*at \\[Source:.*", Pattern.DOTALL);
  private static final Pattern JSON_POSITION =
      Pattern.compile("\\s*at \\(line no=(\\d+), column no=(\\d+)[^)]*\\)");

  /** The faults of RDF/XML after which Rio still reports every triple. */
  private static final List<RioSetting<Boolean>> FORGIVABLE =
      List.of(
          XMLParserSettings.FAIL_ON_INVALID_NCNAME,
          XMLParserSettings.FAIL_ON_DUPLICATE_RDF_ID,
          XMLParserSettings.FAIL_ON_INVALID_QNAME);

  private final Document document;
  private final ReadOptions reading;
  private final Consumer<String> notes;
  private final RDFParser parser;
  private final @Nullable Text text;
  private final @Nullable Reader reader;
  private long line;
  private long column;
  private long forgiven;

  /** {@code text} is null for binary RDF. */
  Parse(
      Document document,
      Syntax syntax,
      @Nullable Text text,
      ReadOptions reading,
      Consumer<String> notes) {
    this.document = document;
    this.reading = reading;
    this.notes = notes;
    Nesting nesting = new Nesting(reading.maxNesting());
    parser =
        switch (syntax) {
          case TURTLE, N3 -> new Parsers.Turtle(nesting);
          case TRIG -> new Parsers.Trig(nesting);
          case NTRIPLES -> new Parsers.Triples();
          case NQUADS -> new Parsers.Quads();
          case RDFXML -> xml(RDFFormat.RDFXML);
          case TRIX -> xml(RDFFormat.TRIX);
          case JSONLD -> ClosedJson.parser(RDFFormat.JSONLD, document.name());
          case NDJSONLD -> ClosedJson.parser(RDFFormat.NDJSONLD, document.name());
          case RDFJSON -> Rio.createParser(RDFFormat.RDFJSON);
          case BINARY -> Rio.createParser(RDFFormat.BINARY);
          default -> throw new IllegalArgumentException(syntax + " is not an RDF syntax");
        };
    boolean json = syntax.name().contains("JSON");
    reader = json && text != null ? new ClosedJson(text, nesting) : text;
    // Only these parsers take one character at a time, so that the text knows where they are.
    this.text = parser instanceof Parsers.Turtle || parser instanceof Parsers.Trig ? text : null;
  }

  private RDFParser xml(RDFFormat format) {
    return Rio.createParser(format)
        .set(
            XMLParserSettings.CUSTOM_XML_READER,
            ClosedXml.reader(document.size(), reading.maxNesting()));
  }

  void into(Sink sink) throws IOException {
    configure();
    Forward forward = new Forward(sink);
    parser.setRDFHandler(forward);
    if (parser instanceof Parsers.ByLine && reader instanceof Text lines) {
      lines.filterUtf8(
          bytes ->
              new PlainLines(bytes, parser instanceof Parsers.Quads, forward::handleStatement));
    }
    try {
      if (reader == null) {
        parser.parse(document.bytes(), document.base());
      } else {
        parser.parse(reader, document.base());
      }
    } catch (SinkFailure e) {
      throw e.failure;
    } catch (RuntimeException e) {
      throw explain(e);
    }
    if (!forward.used && reader instanceof ClosedJson) {
      notes.accept(
          Document.at(document.name(), 0, 0)
              + "no triples were found. JSON-LD ignores keys that its @context does not map");
    } else if (!forward.used && !document.name().isEmpty()) {
      notes.accept(document.name() + ": no triples were found");
    }
    if (forgiven > EXAMPLES) {
      notes.accept(
          Document.at(document.name(), 0, 0) + "let through " + (forgiven - EXAMPLES) + " more");
    }
  }

  private void configure() {
    parser.setValueFactory(new CheckedValues(fault -> fault(here(), fault)));
    parser.set(BasicParserSettings.VERIFY_URI_SYNTAX, false);
    parser.set(BasicParserSettings.PROCESS_ENCODED_RDF_STAR, false);
    parser.set(BasicParserSettings.PRESERVE_BNODE_IDS, reading.keepBlankNodeIds());
    FORGIVABLE.forEach(parser.getParserConfig()::addNonFatalError);
    parser.setParseLocationListener(
        (atLine, atColumn) -> {
          line = atLine;
          column = atColumn;
        });
    parser.setParseErrorListener(
        new ParseErrorCollector() {
          @Override
          public void warning(String message, long atLine, long atColumn) {}

          @Override
          public void error(String message, long atLine, long atColumn) {
            if (isForgivable(message)) {
              fault(Document.at(document.name(), atLine, atColumn), message);
            }
          }
        });
  }

  private static boolean isForgivable(String message) {
    return message.startsWith("Not an XML Name")
        || message.contains("has already been defined")
        || message.startsWith("unqualified ");
  }

  private void fault(String place, String fault) {
    if (!reading.lenient()) {
      throw Refusal.Kind.MALFORMED_DATA.because(place + fault + ". " + LENIENT);
    } else if (forgiven++ < EXAMPLES) {
      notes.accept(place + "let through: " + fault);
    }
  }

  private String here() {
    if (parser instanceof Parsers.ByLine byLine) {
      return byLine.here(document.name());
    }
    return text != null ? text.here() : Document.at(document.name(), line, column);
  }

  static String withoutPosition(Throwable failure) {
    return POSITION.matcher(Refusal.sentence(failure)).replaceAll("");
  }

  private Refusal explain(RuntimeException failure) {
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Refusal refusal) {
        return refusal;
      }
      root = cause;
    }
    if (failure instanceof RDFParseException parse && parse.getLineNumber() > 0) {
      line = parse.getLineNumber();
      column = parse.getColumnNumber();
    }
    String message = withoutPosition(root);
    Matcher inJson = JSON_POSITION.matcher(message);
    if (inJson.find()) {
      line = Long.parseLong(inJson.group(1));
      column = Long.parseLong(inJson.group(2));
      message = inJson.replaceAll("");
    } else if (root instanceof IndexOutOfBoundsException && parser instanceof Parsers.ByLine) {
      message = "the line ends before its final dot";
    } else if (message.contains("maxElementDepth")) {
      message = "nested deeper than the limit of " + reading.maxNesting() + " (--max-nesting)";
    }
    return Refusal.Kind.MALFORMED_DATA.because(here() + message, failure);
  }

  /** Carries the store's own failure through the parser, so that it is not taken for bad syntax. */
  private static final class SinkFailure extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final RuntimeException failure;

    SinkFailure(RuntimeException failure) {
      super(failure);
      this.failure = failure;
    }
  }

  private static final class Forward extends AbstractRDFHandler {
    private final Sink sink;
    private boolean used;

    Forward(Sink sink) {
      this.sink = sink;
    }

    @Override
    public void handleNamespace(String prefix, String name) {
      try {
        sink.namespace(prefix, name);
      } catch (RuntimeException e) {
        throw new SinkFailure(e);
      }
    }

    @Override
    public void handleStatement(Statement statement) {
      used = true;
      if (statement.getSubject().isTriple() || statement.getObject().isTriple()) {
        throw new IllegalArgumentException("RDF-star triples are not supported");
      }
      try {
        sink.statement(statement);
      } catch (RuntimeException e) {
        throw new SinkFailure(e);
      }
    }
  }
}
