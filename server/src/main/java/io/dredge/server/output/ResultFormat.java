package io.dredge.server.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.resultio.BooleanQueryResultFormat;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultWriter;
import org.eclipse.rdf4j.rio.helpers.BasicWriterSettings;

/** A format for the rows of SELECT and the answer of ASK. */
public enum ResultFormat implements Format {
  JSON("application/sparql-results+json application/json"),
  XML("application/sparql-results+xml application/xml"),
  CSV("text/csv"),
  TSV("text/tab-separated-values"),
  BINARY("application/x-binary-rdf-results-table"),
  BOOLEAN("text/boolean text/plain");

  /** The formats that can hold rows, the default first. */
  public static final List<ResultFormat> FOR_ROWS = List.of(JSON, XML, CSV, TSV, BINARY);

  /** The formats that can hold yes or no, the default first. */
  public static final List<ResultFormat> FOR_ANSWERS = List.of(JSON, XML, BOOLEAN, CSV, TSV);

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> mediaTypes;

  ResultFormat(String mediaTypes) {
    this.mediaTypes = List.of(mediaTypes.split(" "));
  }

  @Override
  public List<String> mediaTypes() {
    return mediaTypes;
  }

  public RowWriter rows(OutputStream out) {
    return switch (this) {
      case JSON -> new JsonRows(out);
      case XML -> new XmlRows(out);
      case BINARY -> new RioRows(TupleQueryResultFormat.BINARY, out);
      case CSV -> new DelimitedRows(out, true);
      case TSV, BOOLEAN -> new DelimitedRows(out, false);
    };
  }

  public void answer(boolean answer, OutputStream out) throws IOException {
    switch (this) {
      case JSON -> QueryResultIO.writeBoolean(answer, BooleanQueryResultFormat.JSON, out);
      case XML -> QueryResultIO.writeBoolean(answer, BooleanQueryResultFormat.SPARQL, out);
      default ->
          out.write((answer + (this == BOOLEAN ? "" : "\n")).getBytes(StandardCharsets.US_ASCII));
    }
  }

  private static final class RioRows implements RowWriter {
    private final TupleQueryResultWriter writer;

    RioRows(TupleQueryResultFormat format, OutputStream out) {
      writer = QueryResultIO.createTupleWriter(format, out);
      writer.getWriterConfig().set(BasicWriterSettings.PRETTY_PRINT, false);
      writer.getWriterConfig().set(BasicWriterSettings.ENCODE_RDF_STAR, false);
    }

    @Override
    public void start(List<String> columns) {
      writer.startQueryResult(columns);
    }

    @Override
    public void row(BindingSet row) {
      writer.handleSolution(row);
    }

    @Override
    public void end() {
      writer.endQueryResult();
    }
  }
}
