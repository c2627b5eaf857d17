package io.dredge.reasoner.syntax;

import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.reasoner.syntax.DatalogParser.BaseDeclarationContext;
import io.dredge.reasoner.syntax.DatalogParser.IriContext;
import io.dredge.reasoner.syntax.DatalogParser.LiteralContext;
import io.dredge.reasoner.syntax.DatalogParser.NumberContext;
import io.dredge.reasoner.syntax.DatalogParser.PrefixDeclarationContext;
import io.dredge.reasoner.syntax.DatalogParser.TermContext;
import io.dredge.reasoner.syntax.DatalogParser.ValueContext;
import java.util.LinkedHashMap;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/** Turns parsed terms into values, under the prefixes and the base declared so far. */
final class TermReader {
  /** The prefixes that need no declaration. */
  static final Map<String, String> STANDARD =
      Map.of(
          "rdf", RDF.NAMESPACE, "rdfs", RDFS.NAMESPACE, "owl", OWL.NAMESPACE, "xsd", XSD.NAMESPACE);

  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final Map<String, String> prefixes = new LinkedHashMap<>();
  private @Nullable String base;

  Map<String, String> prefixes() {
    return prefixes;
  }

  void declare(PrefixDeclarationContext declaration) {
    String name = declaration.PNAME_NS().getText();
    prefixes.put(name.substring(0, name.length() - 1), reference(declaration.IRIREF().getSymbol()));
  }

  void declare(BaseDeclarationContext declaration) {
    base = reference(declaration.IRIREF().getSymbol());
  }

  Term term(TermContext term) {
    if (term.A() != null) {
      return new Constant(RDF.TYPE);
    }
    return term.sign == null ? value(term.value()) : number(term.sign.getText(), term.number());
  }

  Term value(ValueContext value) {
    if (value.VARIABLE() != null) {
      return variable(value.VARIABLE());
    } else if (value.iri() != null) {
      return new Constant(iri(value.iri()));
    } else if (value.literal() != null) {
      return new Constant(literal(value.literal()));
    } else if (value.number() != null) {
      return number("", value.number());
    } else if (value.BOOLEAN() != null) {
      return new Constant(VALUES.createLiteral(value.getText().equalsIgnoreCase("true")));
    }
    return new Constant(VALUES.createBNode(name(value.start, 2)));
  }

  static Variable variable(TerminalNode node) {
    return new Variable(name(node.getSymbol(), 1));
  }

  /** The name that follows a sigil of the given length, with any backquotes taken off. */
  static String name(Token token, int sigil) {
    String text = token.getText().substring(sigil);
    return text.startsWith("`")
        ? Escapes.decode(text.substring(1, text.length() - 1), token)
        : text;
  }

  static Constant number(String sign, NumberContext number) {
    IRI type =
        number.INTEGER() != null
            ? XSD.INTEGER
            : number.DECIMAL() != null ? XSD.DECIMAL : XSD.DOUBLE;
    return new Constant(VALUES.createLiteral(sign + number.getText(), type));
  }

  private Literal literal(LiteralContext literal) {
    String text = literal.start.getText();
    int marks = text.startsWith("\"\"\"") || text.startsWith("'''") ? 3 : 1;
    String label = Escapes.decode(text.substring(marks, text.length() - marks), literal.start);
    String language = literal.language == null ? null : name(literal.language, 1);
    IRI type = literal.iri() == null ? XSD.STRING : iri(literal.iri());
    if ("".equals(language) || type.equals(RDF.LANGSTRING)) {
      throw new RuleSyntaxException(
          literal.start, "the literal lacks its language tag", "write it as \"text\"@en");
    }
    return language == null
        ? VALUES.createLiteral(label, type)
        : VALUES.createLiteral(label, language);
  }

  IRI iri(IriContext iri) {
    Token token = iri.start;
    if (iri.IRIREF() != null) {
      return VALUES.createIRI(reference(token));
    }
    String text = token.getText();
    int colon = text.indexOf(':');
    String prefix = text.substring(0, colon);
    String namespace = prefixes.getOrDefault(prefix, STANDARD.get(prefix));
    if (namespace == null) {
      String shown = Escapes.brief(prefix) + ":";
      throw new RuleSyntaxException(
          token,
          "unknown prefix '" + shown + "'",
          "declare it above this line, as in PREFIX " + shown + " <http://example.org/>");
    }
    return VALUES.createIRI(namespace + text.substring(colon + 1).replace("\\", ""));
  }

  private String reference(Token token) {
    String text = token.getText();
    String iri = Escapes.decode(text.substring(1, text.length() - 1), token);
    if (base != null) {
      try {
        iri = ParsedIRI.create(base).resolve(iri);
      } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
        throw new RuleSyntaxException(
            token,
            Escapes.brief(text) + " cannot be resolved against the base",
            "write it in full");
      }
    }
    if (iri.indexOf(':') < 0) {
      throw new RuleSyntaxException(
          token,
          "the IRI " + Escapes.brief(text) + " is relative",
          "write it in full, or declare a BASE above this line");
    }
    return iri;
  }
}
