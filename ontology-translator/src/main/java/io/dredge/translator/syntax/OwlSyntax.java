package io.dredge.translator.syntax;

import io.dredge.translator.owlapi.OwlDocument;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.RDFParseException;

/** The syntaxes besides RDF in which Protégé saves an ontology, all under the name {@code .owl}. */
public enum OwlSyntax {
  OWL_XML,
  FUNCTIONAL,
  MANCHESTER;

  /** How much of the start of a file {@link #detect} should see. */
  public static final int HEAD_BYTES = 1 << 16;

  private static final String COMMENTS = "(?:\\s++|#[^\\r\\n]*+)*+";
  private static final Pattern FUNCTIONAL_START =
      Pattern.compile(COMMENTS + "(?:Prefix|Ontology)\\s*+\\(");
  private static final Pattern MANCHESTER_START =
      Pattern.compile(COMMENTS + "(?:Prefix|Ontology):(?:\\s|<|$)");

  /** The syntax of a file that starts with these bytes; empty for anything else, such as RDF. */
  public static Optional<OwlSyntax> detect(byte[] head) {
    String text = Encodings.start(head);
    if (FUNCTIONAL_START.matcher(text).lookingAt()) {
      return Optional.of(FUNCTIONAL);
    }
    if (MANCHESTER_START.matcher(text).lookingAt()) {
      return Optional.of(MANCHESTER);
    }
    return OwlXml.startsWithOntology(text) ? Optional.of(OWL_XML) : Optional.empty();
  }

  /**
   * Gives the handler the triples of a document, or none of them if it is malformed. Imports are
   * not followed.
   *
   * @throws RDFParseException if the document is malformed
   */
  public void read(InputStream in, String baseIri, RDFHandler handler) throws IOException {
    String text = Encodings.decode(in.readAllBytes());
    String base = baseIri.isEmpty() ? "urn:dredge:document" : baseIri;
    switch (this) {
      case OWL_XML -> {
        OwlXml.checkSelfContained(text);
        OwlDocument.readXml(text, base, handler);
      }
      case FUNCTIONAL -> OwlDocument.readFunctional(text, base, handler);
      case MANCHESTER -> OwlDocument.readManchester(text, base, handler);
    }
  }
}
