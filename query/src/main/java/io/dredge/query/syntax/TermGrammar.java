package io.dredge.query.syntax;

import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.syntax.SparqlLexer.Token;
import java.net.URISyntaxException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** The prologue, and the terms that depend on it. */
final class TermGrammar {
  static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final SparqlLexer in;
  private final Map<String, String> defaultPrefixes;
  private final Map<String, String> declared = new LinkedHashMap<>();
  private @Nullable Map<String, String> used;
  private @Nullable String base;
  private @Nullable ParsedIRI parsedBase;
  private int fresh;

  TermGrammar(SparqlLexer in, @Nullable String base, Map<String, String> defaultPrefixes) {
    this.in = in;
    this.base = base == null || base.isEmpty() ? null : base;
    this.defaultPrefixes = defaultPrefixes;
  }

  @Nullable String base() {
    return base;
  }

  Map<String, String> declared() {
    return Collections.unmodifiableMap(declared);
  }

  /** Notes each prefix that is used from now on in this map, and gives the map it replaces. */
  @Nullable Map<String, String> notePrefixesIn(@Nullable Map<String, String> notes) {
    Map<String, String> before = used;
    used = notes;
    return before;
  }

  /** A label that is new in this text, and that no text can write. */
  String freshLabel() {
    return "-" + ++fresh;
  }

  void prologue() {
    while (true) {
      if (in.accept("BASE")) {
        String iri = reference();
        if (!hasScheme(iri)) {
          throw in.error("BASE needs an absolute IRI, not " + Excerpt.of(iri));
        }
        base = iri;
        parsedBase = null;
      } else if (in.accept("PREFIX")) {
        if (in.token() != Token.PREFIXED_NAME || !in.value().isEmpty()) {
          throw in.unexpected("a prefix that ends with a colon, such as ex:");
        }
        String prefix = in.prefix();
        in.next();
        declared.put(prefix, reference());
      } else {
        return;
      }
      in.next();
    }
  }

  boolean atVariable() {
    return in.token() == Token.VARIABLE;
  }

  Var variable() {
    if (!atVariable()) {
      throw in.unexpected("a variable");
    }
    Var variable = new Var(in.value());
    in.next();
    return variable;
  }

  boolean atIri() {
    return in.token() == Token.IRI || in.token() == Token.PREFIXED_NAME;
  }

  IRI iri(String expected) {
    if (!atIri()) {
      throw in.unexpected(expected);
    }
    String iri = in.token() == Token.IRI ? reference() : namespace().concat(in.value());
    if (iri.indexOf(':') < 0) {
      throw in.error(
          Excerpt.of("<" + iri + ">")
              + " is a relative IRI, and there is no base. Write it in full, or declare a BASE");
    }
    in.spend(iri.length());
    in.next();
    return VALUES.createIRI(iri);
  }

  /** Refuses an IRI that the parsers of RDF's formats would not read back. */
  void checkWellFormed(IRI iri, int offset) {
    try {
      if (new ParsedIRI(iri.stringValue()).isAbsolute()) {
        return;
      }
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw malformed(iri.stringValue(), offset, e);
    }
    throw in.error(offset, Excerpt.of("<" + iri + ">") + " is not an absolute IRI");
  }

  /** An IRI or a literal. */
  Value constant(String expected) {
    return switch (in.token()) {
      case STRING -> string();
      case INTEGER -> token(in.value(), CoreDatatype.XSD.INTEGER);
      case DECIMAL -> token(in.value(), CoreDatatype.XSD.DECIMAL);
      case DOUBLE -> token(in.value(), CoreDatatype.XSD.DOUBLE);
      default ->
          in.is("TRUE") || in.is("FALSE")
              ? token(in.is("TRUE") ? "true" : "false", CoreDatatype.XSD.BOOLEAN)
              : iri(expected);
    };
  }

  private Literal token(String label, CoreDatatype datatype) {
    in.next();
    return VALUES.createLiteral(label, datatype);
  }

  private Literal string() {
    String label = in.value();
    in.next();
    if (in.token() == Token.LANGUAGE) {
      String language = in.value();
      in.next();
      return VALUES.createLiteral(label, language);
    } else if (!in.accept("^^")) {
      return VALUES.createLiteral(label);
    }
    int start = in.start();
    IRI datatype = iri("the IRI of a datatype");
    if (datatype.equals(RDF.LANGSTRING)) {
      throw in.error(start, "rdf:langString needs a language tag. Write it as in \"text\"@en");
    }
    return VALUES.createLiteral(label, datatype);
  }

  private String namespace() {
    String prefix = in.prefix();
    String namespace = declared.get(prefix);
    if (namespace == null) {
      namespace = defaultPrefixes.getOrDefault(prefix, SparqlParser.BUILT_IN_PREFIXES.get(prefix));
    }
    if (namespace == null) {
      throw in.error("undefined prefix " + Excerpt.of(prefix + ":") + ". Declare it with PREFIX");
    }
    if (used != null) {
      used.put(prefix, namespace);
    }
    return namespace;
  }

  /** The IRI in angle brackets at the cursor, resolved if there is a base. */
  private String reference() {
    if (in.token() != Token.IRI) {
      throw in.unexpected("an IRI in angle brackets");
    }
    String iri = in.value();
    if (base == null || hasScheme(iri)) {
      return iri;
    }
    try {
      if (parsedBase == null) {
        parsedBase = ParsedIRI.create(base);
      }
      in.spend(base.length());
      return parsedBase.resolve(iri);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw malformed(parsedBase == null ? base : iri, in.start(), e);
    }
  }

  private SparqlSyntaxException malformed(String iri, int offset, Exception cause) {
    String reason = cause instanceof URISyntaxException known ? ": " + known.getReason() : "";
    SparqlSyntaxException error =
        in.error(offset, Excerpt.of("<" + iri + ">") + " is not a valid IRI" + reason);
    error.addSuppressed(cause);
    return error;
  }

  private static boolean hasScheme(String iri) {
    for (int i = 0; i < iri.length(); i++) {
      char c = iri.charAt(i);
      if (!NameCharacters.isAsciiLetter(c)
          && (i == 0 || !(NameCharacters.isDigit(c) || c == '+' || c == '-' || c == '.'))) {
        return i > 0 && c == ':';
      }
    }
    return false;
  }
}
