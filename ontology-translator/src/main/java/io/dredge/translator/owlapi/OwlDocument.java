package io.dredge.translator.owlapi;

import io.dredge.translator.schema.Terms;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.semanticweb.owlapi.formats.PrefixDocumentFormat;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.OWLParser;
import org.semanticweb.owlapi.io.OWLParserException;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.manchestersyntax.parser.ManchesterOWLSyntaxOntologyParser;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.owlxml.parser.OWLXMLParser;

/** Reads a document in one of OWL's own syntaxes, and gives its triples. */
public final class OwlDocument {
  private static final Pattern PLACE =
      Pattern.compile("(?i)\\s*(?:at )?\\(?line:? (\\d+),? column:? (\\d+)\\)?");
  private static final int LONGEST_MESSAGE = 300;

  private OwlDocument() {}

  public static void readXml(String text, String base, RDFHandler handler) {
    read(new OWLXMLParser(), text, base, handler);
  }

  public static void readFunctional(String text, String base, RDFHandler handler) {
    read(new OWLFunctionalSyntaxOWLParser(), text, base, handler);
  }

  public static void readManchester(String text, String base, RDFHandler handler) {
    read(new ManchesterOWLSyntaxOntologyParser(), text, base, handler);
  }

  private static void read(OWLParser parser, String text, String base, RDFHandler handler) {
    OWLOntology ontology = new Ontologies().create();
    OWLDocumentFormat format;
    List<Statement> triples;
    try {
      format =
          parser.parse(
              new StringDocumentSource(text, base, null, null),
              ontology,
              new OWLOntologyLoaderConfiguration());
      triples = RdfMapping.triples(ontology, format);
    } catch (RuntimeException e) {
      throw explain(e);
    } catch (StackOverflowError e) {
      throw new RDFParseException("an expression is nested too deeply");
    }
    handler.startRDF();
    if (format instanceof PrefixDocumentFormat prefixes) {
      new TreeMap<>(prefixes.getPrefixName2PrefixMap())
          .forEach(
              (prefix, name) ->
                  handler.handleNamespace(prefix.substring(0, prefix.length() - 1), name));
    }
    triples.forEach(handler::handleStatement);
    handler.endRDF();
  }

  /** The parsers tell the place in fields or in the message, and end with every token they know. */
  private static RDFParseException explain(RuntimeException failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String message =
        Terms.oneLine(Objects.toString(cause.getMessage(), "the document is malformed"))
            .replaceAll(" +", " ");
    long line = failure instanceof OWLParserException known ? known.getLineNumber() : -1;
    long column = failure instanceof OWLParserException known ? known.getColumnNumber() : -1;
    Matcher place = PLACE.matcher(message);
    if (place.find()) {
      line = Long.parseLong(place.group(1));
      column = Long.parseLong(place.group(2));
    }
    message = place.replaceAll("").replaceAll(" ?\\(Line -?\\d+\\)", "").strip();
    if (message.length() > LONGEST_MESSAGE) {
      message = message.substring(0, LONGEST_MESSAGE) + "...";
    }
    return new RDFParseException(message, failure, line > 0 ? line : -1, line > 0 ? column : -1);
  }
}
