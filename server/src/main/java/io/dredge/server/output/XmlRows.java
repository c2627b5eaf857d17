package io.dredge.server.output;

import java.io.OutputStream;
import java.util.List;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/** The SPARQL Query Results XML Format. */
final class XmlRows extends MarkupRows {
  private static final @Nullable String[] IN_TEXT =
      escapes("&<>\r", "&amp;", "&lt;", "&gt;", "&#xD;");
  private static final @Nullable String[] IN_ATTRIBUTE =
      escapes("&<>\r\n\t'", "&amp;", "&lt;", "&gt;", "&#xD;", "&#xA;", "&#x9;", "&apos;");

  XmlRows(OutputStream out) {
    super(out);
  }

  @Override
  void head(List<String> names) {
    text.append("<?xml version='1.0' encoding='UTF-8'?>")
        .append("<sparql xmlns='http://www.w3.org/2005/sparql-results#'><head>");
    names.forEach(
        name -> escape(name, IN_ATTRIBUTE, text.append("<variable name='")).append("'/>"));
    text.append("</head><results>");
  }

  @Override
  String opening(String name) {
    return escape(name, IN_ATTRIBUTE, new StringBuilder("<binding name='")).append("'>").toString();
  }

  @Override
  void startRow(boolean first) {
    text.append("<result>");
  }

  @Override
  void binding(String opening, Value value, boolean first) {
    text.append(opening);
    if (value instanceof Literal literal) {
      String tag = literal.getLanguage().orElse(null);
      if (tag != null) {
        escape(tag, IN_ATTRIBUTE, text.append("<literal xml:lang='")).append("'>");
      } else if (literal.getCoreDatatype() != CoreDatatype.XSD.STRING) {
        escape(
                literal.getDatatype().stringValue(),
                IN_ATTRIBUTE,
                text.append("<literal datatype='"))
            .append("'>");
      } else {
        text.append("<literal>");
      }
      escape(literal.getLabel(), IN_TEXT, text).append("</literal></binding>");
    } else if (value.isIRI()) {
      escape(value.stringValue(), IN_TEXT, text.append("<uri>")).append("</uri></binding>");
    } else {
      escape(value.stringValue(), IN_TEXT, text.append("<bnode>")).append("</bnode></binding>");
    }
  }

  @Override
  void endRow() {
    text.append("</result>");
  }

  @Override
  void foot() {
    text.append("</results></sparql>");
  }
}
