package io.dredge.query.syntax;

import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.algebra.SparqlUpdate;
import io.dredge.query.syntax.SparqlLexer.Token;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/**
 * Parses SPARQL 1.1. It keeps nothing between calls, so threads can share it. Any fault in a text
 * is a {@link SparqlSyntaxException}.
 */
public final class SparqlParser {
  /** The prefixes that RDF4J's parser knows without a declaration. */
  public static final Map<String, String> BUILT_IN_PREFIXES =
      Map.of(
          "rdf", RDF.NAMESPACE,
          "rdfs", RDFS.NAMESPACE,
          "owl", OWL.NAMESPACE,
          "xsd", XSD.NAMESPACE,
          "fn", FN.NAMESPACE,
          "rdf4j", RDF4J.NAMESPACE,
          "sesame", "http://www.openrdf.org/schema/sesame#");

  public static final int DEFAULT_NESTING = 500;

  /** So many levels fit any thread's stack. The rare text with more is parsed again elsewhere. */
  private static final int SHALLOW = 64;

  private final int maxNesting;
  private final Runnable cancellation;

  /**
   * Makes a parser.
   *
   * @param maxNesting how many brackets of any kind may be open at once
   * @param cancellation is run now and then, and throws to stop the work
   */
  public SparqlParser(int maxNesting, Runnable cancellation) {
    this.maxNesting = maxNesting;
    this.cancellation = cancellation;
  }

  /**
   * Parses a query.
   *
   * @param base without one, a relative IRI is a fault
   * @param defaultPrefixes namespaces by their prefix without its colon, for those that the text
   *     does not declare
   */
  public SparqlQuery query(
      String text, @Nullable String base, Map<String, String> defaultPrefixes) {
    return parse(
        text, in -> new QueryGrammar(in, new TermGrammar(in, base, defaultPrefixes)).query());
  }

  /** The same for an update request. */
  public SparqlUpdate update(
      String text, @Nullable String base, Map<String, String> defaultPrefixes) {
    return parse(
        text, in -> new UpdateGrammar(in, new TermGrammar(in, base, defaultPrefixes)).update());
  }

  /** Tells by what follows the prologue. An empty request is an update, and nonsense is none. */
  public boolean isUpdate(String text) {
    try {
      SparqlLexer in = new SparqlLexer(text, maxNesting, cancellation);
      while (in.is("BASE")
          || in.is("PREFIX")
          || in.token() == Token.PREFIXED_NAME
          || in.token() == Token.IRI) {
        in.next();
      }
      return UpdateGrammar.starts(in) || in.is(";") || in.token() == Token.END;
    } catch (SparqlSyntaxException e) {
      return false;
    }
  }

  private <T> T parse(String text, Function<SparqlLexer, T> grammar) {
    try {
      return grammar.apply(new SparqlLexer(text, Math.min(maxNesting, SHALLOW), cancellation));
    } catch (SparqlSyntaxException e) {
      if (maxNesting <= SHALLOW || !e.reason().startsWith(SparqlLexer.TOO_DEEP)) {
        throw e;
      }
    }
    int levels = Math.min(maxNesting, RoomyStack.MOST_LEVELS);
    return RoomyStack.call(
        levels, cancellation, own -> grammar.apply(new SparqlLexer(text, levels, own)));
  }
}
