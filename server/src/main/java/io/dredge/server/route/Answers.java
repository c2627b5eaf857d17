package io.dredge.server.route;

import io.dredge.server.http.Exchange;
import io.dredge.server.http.Negotiation;
import io.dredge.server.output.GraphFormat;
import io.dredge.server.output.ResultFormat;
import io.dredge.server.output.RowWriter;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.impl.ListBindingSet;
import org.eclipse.rdf4j.rio.RDFHandler;

/** Starts an answer in the format that the client likes best. */
final class Answers {
  private Answers() {}

  static RowWriter rows(Exchange exchange) {
    Negotiation.Choice<ResultFormat> choice = exchange.choose(ResultFormat.FOR_ROWS);
    return choice.format().rows(exchange.stream(choice.mediaType()));
  }

  static RDFHandler graph(Exchange exchange) {
    Negotiation.Choice<GraphFormat> choice =
        exchange.choose(GraphFormat.preferring(GraphFormat.TURTLE));
    return choice.format().writer(exchange.stream(choice.mediaType()));
  }

  /** Answers with a table that has a row for each item. */
  static <T> void table(
      Exchange exchange,
      List<String> columns,
      Iterator<? extends T> items,
      Function<T, List<Value>> row)
      throws IOException {
    RowWriter rows = rows(exchange);
    rows.start(columns);
    while (items.hasNext()) {
      rows.row(new ListBindingSet(columns, row.apply(items.next())));
    }
    rows.end();
  }
}
