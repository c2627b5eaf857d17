package io.dredge.server.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.BindingSet;

/**
 * SPARQL results as CSV or TSV. RDF4J's writers for these normalise numbers, so that {@code "01"}
 * would come back as {@code 1}.
 */
final class DelimitedRows implements RowWriter {
  private final Writer out;
  private final boolean csv;
  private List<String> columns = List.of();

  DelimitedRows(OutputStream out, boolean csv) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    this.csv = csv;
  }

  @Override
  public void start(List<String> names) throws IOException {
    columns = names;
    line(name -> csv ? name : "?" + name);
  }

  @Override
  public void row(BindingSet row) throws IOException {
    line(
        name -> {
          Value value = row.getValue(name);
          return value == null ? "" : csv ? field(value) : term(value);
        });
  }

  @Override
  public void end() throws IOException {
    out.flush();
  }

  private void line(UnaryOperator<String> cell) throws IOException {
    for (int i = 0; i < columns.size(); i++) {
      if (i > 0) {
        out.write(csv ? ',' : '\t');
      }
      out.write(cell.apply(columns.get(i)));
    }
    out.write(csv ? "\r\n" : "\n");
  }

  private static String field(Value value) {
    String text = value.isBNode() ? "_:" + value.stringValue() : value.stringValue();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == ',' || c == '"' || c == '\n' || c == '\r') {
        return '"' + text.replace("\"", "\"\"") + '"';
      }
    }
    return text;
  }

  private static String term(Value value) {
    if (value instanceof Literal literal
        && literal.getDatatype().equals(XSD.INTEGER)
        && literal.getLabel().matches("[+-]?[0-9]+")) {
      return literal.getLabel();
    }
    return NTriples.of(value);
  }
}
