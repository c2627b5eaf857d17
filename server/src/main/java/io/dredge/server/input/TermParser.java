package io.dredge.server.input;

import io.dredge.server.fault.Refusal;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;

/** Single terms, as parameters and options give them. */
public final class TermParser {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private TermParser() {}

  /** Reads a term in N-Triples syntax. {@code what} names the parameter in an error. */
  public static Value term(String text, String what) {
    String term = text.strip();
    try {
      boolean closed =
          !term.startsWith("\"") || term.matches("(?s)\".*\"(@[A-Za-z][\\w-]*|\\^\\^<[^<>]*>)?");
      if (closed && !term.matches("(?s)<<.*|<.*[<>].*>|_:(.*\\s.*)?")) {
        return NTriplesUtil.parseValue(term, VALUES);
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw malformed(text, what);
    }
    throw malformed(text, what);
  }

  /** Reads a term that must be of one kind. */
  public static <T extends Value> T term(String text, String what, Class<T> kind) {
    Value term = term(text, what);
    if (!kind.isInstance(term)) {
      String expected = kind == IRI.class ? "an IRI" : "an IRI or a blank node";
      throw Refusal.Kind.BAD_REQUEST.because(what + " must be " + expected + ", not " + text);
    }
    return kind.cast(term);
  }

  /** Reads an absolute IRI, with or without angle brackets. */
  public static IRI iri(String text, String what) {
    String iri = text.replaceFirst("(?s)^<(.*)>$", "$1");
    if (!iri.matches("[A-Za-z][A-Za-z0-9+.-]*:[^\\s<>\"]*")) {
      throw Refusal.Kind.BAD_REQUEST.because(what + " must be an absolute IRI, not '" + text + "'");
    }
    return VALUES.createIRI(iri);
  }

  private static Refusal malformed(String text, String what) {
    return Refusal.Kind.BAD_REQUEST.because(
        what
            + " must be an N-Triples term such as <http://example.org/a>, _:b or \"text\", not '"
            + text
            + "'");
  }
}
