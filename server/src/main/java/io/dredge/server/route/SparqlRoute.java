package io.dredge.server.route;

import io.dredge.server.access.Role;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Parameters;
import io.dredge.server.http.RequestBody;
import java.io.IOException;

/** The SPARQL 1.1 Protocol: queries by GET and POST, and updates by POST. */
record SparqlRoute(Backend backend) {
  /** {@code /sparql}, which is the Graph Store as well, for clients that take only one URL. */
  void onDefault(Exchange exchange) throws IOException {
    Parameters parameters = exchange.parameters();
    if ((parameters.has("graph") || parameters.has("default")) && !parameters.has("query")) {
      new GraphStoreRoute(backend).indirect(exchange);
    } else {
      onNamed(exchange);
    }
  }

  void onNamed(Exchange exchange) throws IOException {
    // A missing repository is reported before any fault of the request.
    backend.entry(exchange);
    boolean post = exchange.method().equals("POST");
    boolean form = post && exchange.readForm();
    Parameters parameters = exchange.parameters();
    String type = post ? exchange.body().mediaType() : "";
    boolean query = parameters.has("query") || type.equals(SparqlWork.QUERY_TYPE);
    boolean update = parameters.has("update") || type.equals(SparqlWork.UPDATE_TYPE);
    if (query && update) {
      throw Refusal.Kind.BAD_REQUEST.because("A request holds a query or an update, not both");
    } else if (query) {
      backend.read(
          exchange, parameters.flag("infer", true), new SparqlWork(backend, exchange).query());
    } else if (update && post) {
      exchange.caller().require(Role.WRITE);
      backend.repository(exchange).write(new SparqlWork(backend, exchange).update());
    } else if (update) {
      throw Refusal.Kind.BAD_REQUEST.because("An update must be sent by POST");
    } else if (!post && ServiceDescription.isWanted(exchange)) {
      ServiceDescription.send(exchange, backend.repository(exchange));
    } else if (form || type.isEmpty()) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "The parameter query or update is missing. To post text as it is, name its Content-Type: "
              + SparqlWork.QUERY_TYPE
              + " or "
              + SparqlWork.UPDATE_TYPE);
    } else {
      throw exchange
          .body()
          .unsupported(
              SparqlWork.QUERY_TYPE + ", " + SparqlWork.UPDATE_TYPE + " or " + RequestBody.FORM);
    }
  }
}
