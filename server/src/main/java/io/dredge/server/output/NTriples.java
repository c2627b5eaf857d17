package io.dredge.server.output;

import io.dredge.sail.Triple;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/**
 * Terms in N-Triples syntax, which read back as the same terms. Rio's own rewrites most blank node
 * labels, so that a label from one answer would not find its node in the next request.
 */
public final class NTriples {
  private static final Pattern LABEL = Pattern.compile("\\w[\\w-]*");
  private static final boolean[] ESCAPED_IN_IRI = new boolean[128];

  static {
    for (char c = 0; c < ESCAPED_IN_IRI.length; c++) {
      ESCAPED_IN_IRI[c] = c <= ' ' || c == 127 || "<>\"{}|^`\\".indexOf(c) >= 0;
    }
  }

  private NTriples() {}

  public static String of(Triple triple) {
    return of(triple.subject()) + " " + of(triple.predicate()) + " " + of(triple.object());
  }

  public static String of(Value term) {
    StringBuilder text = new StringBuilder();
    append(term, text);
    return text.toString();
  }

  static void append(Value term, StringBuilder text) {
    if (term.isIRI()) {
      appendIri(term.stringValue(), text);
    } else if (term instanceof Literal literal) {
      appendString(literal.getLabel(), text);
      if (literal.getLanguage().isPresent()) {
        text.append('@').append(literal.getLanguage().orElseThrow());
      } else if (!literal.getDatatype().equals(XSD.STRING)) {
        appendIri(literal.getDatatype().stringValue(), text.append("^^"));
      }
    } else if (LABEL.matcher(term.stringValue()).matches()) {
      text.append("_:").append(term.stringValue());
    } else {
      byte[] label = term.stringValue().getBytes(StandardCharsets.UTF_8);
      text.append("_:hex-").append(HexFormat.of().formatHex(label));
    }
  }

  private static void appendIri(String iri, StringBuilder text) {
    text.append('<');
    int copied = 0;
    for (int i = 0; i < iri.length(); i++) {
      char c = iri.charAt(i);
      if (c < ESCAPED_IN_IRI.length && ESCAPED_IN_IRI[c]) {
        text.append(iri, copied, i).append(escape(c));
        copied = i + 1;
      }
    }
    // Appending a whole string is one copy, whereas a part of one goes character by character.
    text.append(iri.substring(copied)).append('>');
  }

  private static void appendString(String label, StringBuilder text) {
    text.append('"');
    int copied = 0;
    for (int i = 0; i < label.length(); i++) {
      char c = label.charAt(i);
      if (c < ' ' || c == '"' || c == '\\' || c == 127) {
        int shortForm = "\"\\\n\r\t".indexOf(c);
        text.append(label, copied, i)
            .append(shortForm < 0 ? escape(c) : "\\" + "\"\\nrt".charAt(shortForm));
        copied = i + 1;
      }
    }
    text.append(label.substring(copied)).append('"');
  }

  private static String escape(char c) {
    return String.format("\\u%04X", (int) c);
  }
}
