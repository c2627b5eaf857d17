package io.dredge.reasoner.syntax;

import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Writes terms and names in their shortest form that reads back the same. */
final class TermPrinter {
  private static final String LETTER =
      "A-Za-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u3001-\\uD7FF";
  private static final String TAIL = "[" + LETTER + "0-9_-]*";
  private static final Pattern PREFIX = Pattern.compile("([" + LETTER + "]" + TAIL + ")?");
  private static final Pattern LOCAL = Pattern.compile("[" + LETTER + "0-9_]" + TAIL);
  private static final Pattern NAME = Pattern.compile("[" + LETTER + "_]" + TAIL);
  private static final Pattern VARIABLE = Pattern.compile("[" + LETTER + "0-9_]+");
  private static final Pattern LANGUAGE = Pattern.compile("[a-zA-Z]+(-[a-zA-Z0-9]+){0,16}");
  private static final Pattern RESERVED =
      Pattern.compile("(?iu)aggregate|bind|filter|not|true|false|skolem|Quads|DefaultTriples");
  private static final Map<IRI, Pattern> BARE =
      Map.of(
          XSD.INTEGER, Pattern.compile("[+-]?[0-9]+"),
          XSD.DECIMAL, Pattern.compile("[+-]?[0-9]*\\.[0-9]+"),
          XSD.DOUBLE, Pattern.compile("[+-]?[0-9]+(\\.[0-9]+)?[eE][+-]?[0-9]+"),
          XSD.BOOLEAN, Pattern.compile("true|false"));

  private final Map<String, String> declared = new LinkedHashMap<>();
  private final Map<String, String> prefixOfNamespace = new HashMap<>();

  /** Prefixes that the language cannot declare are left out. */
  TermPrinter(Map<String, String> prefixes) {
    prefixes.forEach(
        (prefix, namespace) -> {
          if (PREFIX.matcher(prefix).matches() && namespace.indexOf(':') >= 0) {
            declared.put(prefix, namespace);
            prefixOfNamespace.putIfAbsent(namespace, prefix);
          }
        });
    TermReader.STANDARD.forEach(
        (prefix, namespace) -> {
          if (!declared.containsKey(prefix)) {
            prefixOfNamespace.putIfAbsent(namespace, prefix);
          }
        });
  }

  String declarations() {
    StringBuilder out = new StringBuilder();
    declared.forEach(
        (prefix, namespace) ->
            out.append("PREFIX " + prefix + ": " + Escapes.bracket(namespace) + "\n"));
    return out.toString();
  }

  String term(Term term) {
    if (term instanceof Variable variable) {
      return "?" + plainOrQuoted(variable.name(), VARIABLE);
    }
    Value value = ((Constant) term).value();
    if (value instanceof IRI) {
      return iri(value.stringValue());
    } else if (value instanceof BNode node) {
      return "_:" + plainOrQuoted(node.getID(), LOCAL);
    } else if (value instanceof Literal literal) {
      return literal(literal);
    }
    throw new IllegalArgumentException("A rule cannot hold the RDF-star term " + value);
  }

  String iri(String iri) {
    // The longest namespace that leaves a plain local name.
    for (int split = iri.length() - 1; split > 0 && isLocalPart(iri.charAt(split)); split--) {
      String prefix = prefixOfNamespace.get(iri.substring(0, split));
      if (prefix != null && LOCAL.matcher(iri.substring(split)).matches()) {
        return prefix + ":" + iri.substring(split);
      }
    }
    return Escapes.bracket(iri);
  }

  private static boolean isLocalPart(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '-';
  }

  static String relation(String name) {
    return RESERVED.matcher(name).matches() ? Escapes.quote(name, '`') : plainOrQuoted(name, NAME);
  }

  private String literal(Literal literal) {
    Pattern bare = BARE.get(literal.getDatatype());
    if (bare != null && bare.matcher(literal.getLabel()).matches()) {
      return literal.getLabel();
    }
    String quoted = Escapes.quote(literal.getLabel(), '"');
    if (literal.getLanguage().isPresent()) {
      return quoted + "@" + plainOrQuoted(literal.getLanguage().get(), LANGUAGE);
    }
    return XSD.STRING.equals(literal.getDatatype())
        ? quoted
        : quoted + "^^" + iri(literal.getDatatype().stringValue());
  }

  private static String plainOrQuoted(String name, Pattern plain) {
    return plain.matcher(name).matches() ? name : Escapes.quote(name, '`');
  }
}
