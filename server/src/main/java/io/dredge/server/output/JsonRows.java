package io.dredge.server.output;

import static java.util.Objects.requireNonNullElse;

import java.io.OutputStream;
import java.util.List;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/** The SPARQL 1.1 Query Results JSON Format. */
final class JsonRows extends MarkupRows {
  private static final @Nullable String[] ESCAPES =
      escapes("\"\\\b\t\n\f\r", "\\\"", "\\\\", "\\b", "\\t", "\\n", "\\f", "\\r");

  static {
    for (int c = 0; c < ' '; c++) {
      ESCAPES[c] = requireNonNullElse(ESCAPES[c], String.format("\\u%04X", c));
    }
  }

  JsonRows(OutputStream out) {
    super(out);
  }

  @Override
  void head(List<String> names) {
    text.append("{\"head\":{\"vars\":[");
    for (int i = 0; i < names.size(); i++) {
      escape(names.get(i), ESCAPES, text.append(i == 0 ? "\"" : ",\"")).append('"');
    }
    text.append("]},\"results\":{\"bindings\":[");
  }

  @Override
  String opening(String name) {
    return escape(name, ESCAPES, new StringBuilder("\"")).append("\":{").toString();
  }

  @Override
  void startRow(boolean first) {
    text.append(first ? "{" : ",{");
  }

  @Override
  void binding(String opening, Value value, boolean first) {
    if (!first) {
      text.append(',');
    }
    text.append(opening);
    if (value instanceof Literal literal) {
      String tag = literal.getLanguage().orElse(null);
      if (tag != null) {
        escape(tag, ESCAPES, text.append("\"xml:lang\":\"")).append("\",");
      } else if (literal.getCoreDatatype() != CoreDatatype.XSD.STRING) {
        escape(literal.getDatatype().stringValue(), ESCAPES, text.append("\"datatype\":\""))
            .append("\",");
      }
      text.append("\"type\":\"literal\",\"value\":\"");
    } else {
      text.append(
          value.isIRI() ? "\"type\":\"uri\",\"value\":\"" : "\"type\":\"bnode\",\"value\":\"");
    }
    escape(value.stringValue(), ESCAPES, text).append("\"}");
  }

  @Override
  void endRow() {
    text.append('}');
  }

  @Override
  void foot() {
    text.append("]}}");
  }
}
