package io.dredge.server.input;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;

/**
 * Tells a syntax of RDF, or rules, from the start of a text. What a name or media type claims
 * decides only where the content leaves a doubt, so that a broken file gets the errors of its own
 * syntax.
 */
final class Sniffer {
  private static final Pattern XML =
      Pattern.compile("\\s*+<([?!]|[\\w.:-]++\\s++[\\w.:-]++\\s*+=|(rdf:RDF|TriX)>)");
  private static final Pattern ELEMENT = Pattern.compile("<(?:[\\w.-]++:)?+([\\w.-]++)[\\s/>]");
  private static final Pattern JSON = Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+\"");
  private static final Pattern JSON_LINES = Pattern.compile("\\s*+\\{[^\\n]*}\\s*\\n\\{");
  private static final Pattern RDF_JSON = Pattern.compile("\\[\\s*+\\{\\s*+\"(type|value)\"");
  private static final Pattern DIRECTIVE = Pattern.compile("(?i)\\s*+@?(prefix|base)\\s");
  private static final Pattern RULE = Pattern.compile("[\\])]\\s*+:-");
  private static final String NODE = "(?:<>|_:\\S++)\\s*+";
  private static final String TRIPLE =
      "\\s*+" + NODE + "<>\\s*+(?:" + NODE + "|\"\"(?:@[\\w-]++|\\^\\^<>)?\\s*+)";
  private static final Pattern QUAD = Pattern.compile("(?m)^" + TRIPLE + NODE + "\\.");

  private Sniffer() {}

  static Syntax syntax(String head, @Nullable Syntax claimed) {
    if (XML.matcher(head).lookingAt()) {
      return root(head).equalsIgnoreCase("TriX") ? Syntax.TRIX : Syntax.RDFXML;
    } else if (JSON.matcher(head).lookingAt()) {
      return json(head, claimed);
    }
    String outline = outline(head);
    if (claimed == Syntax.RULES || RULE.matcher(outline).find()) {
      return Syntax.RULES;
    }
    boolean directives = DIRECTIVE.matcher(outline).lookingAt();
    if (!directives && QUAD.matcher(outline).find()) {
      return Syntax.NQUADS;
    } else if (!directives && isLinesOrJson(claimed, outline)) {
      return requireNonNull(claimed);
    }
    return claimed == Syntax.TRIG || outline.contains("{") ? Syntax.TRIG : Syntax.TURTLE;
  }

  /** Whether a file with a general extension, {@code .xml} or {@code .json}, looks like RDF. */
  static boolean looksLikeRdf(String head) {
    return XML.matcher(head).lookingAt()
        ? Set.of("RDF", "TriX", "trix", "Ontology").contains(root(head))
        : head.contains("\"@") || RDF_JSON.matcher(head).find() || DIRECTIVE.matcher(head).find();
  }

  static boolean isHtml(String head) {
    return head.stripLeading().regionMatches(true, 0, "<!doctype html", 0, 14)
        || (XML.matcher(head).lookingAt() && root(head).equalsIgnoreCase("html"));
  }

  private static boolean isLinesOrJson(@Nullable Syntax claimed, String outline) {
    if (claimed == Syntax.JSONLD || claimed == Syntax.RDFJSON) {
      return outline.stripLeading().startsWith("{") || outline.stripLeading().startsWith("[");
    }
    return claimed == Syntax.NTRIPLES || claimed == Syntax.NQUADS;
  }

  private static Syntax json(String head, @Nullable Syntax claimed) {
    if (claimed == Syntax.NDJSONLD || JSON_LINES.matcher(head).lookingAt()) {
      return Syntax.NDJSONLD;
    } else if (head.contains("\"@")) {
      return claimed == Syntax.RDFJSON && !head.contains("\"@id\"") ? claimed : Syntax.JSONLD;
    }
    boolean rdfJson = claimed == Syntax.RDFJSON || RDF_JSON.matcher(head).find();
    return rdfJson ? Syntax.RDFJSON : Syntax.JSONLD;
  }

  private static String root(String head) {
    Matcher element = ELEMENT.matcher(head.replaceAll("(?s)<!--.*?(-->|$)", ""));
    return element.find() ? element.group(1) : "";
  }

  /** The text without comments, and with its strings and IRIs emptied. */
  private static String outline(String head) {
    StringBuilder outline = new StringBuilder();
    Tokens tokens = new Tokens(head);
    while (tokens.next()) {
      switch (tokens.kind()) {
        case STRING -> outline.append("\"\"");
        case IRI -> outline.append("<>");
        case COMMENT -> outline.append(' ');
        case OTHER -> outline.append(head.charAt(tokens.start()));
      }
    }
    return outline.toString();
  }
}
