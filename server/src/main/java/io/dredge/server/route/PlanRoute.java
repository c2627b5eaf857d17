package io.dredge.server.route;

import io.dredge.server.catalog.ConnectionWork;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Route;
import java.io.IOException;

/** {@code plan}: how a query would be run or, with {@code analyse=true}, how it was. */
record PlanRoute(Backend backend) implements Route {
  @Override
  public void handle(Exchange exchange) throws IOException {
    // A missing repository is reported before any fault of the request.
    backend.entry(exchange);
    ConnectionWork plan = new SparqlWork(backend, exchange).plan();
    backend.read(exchange, exchange.parameters().flag("infer", true), plan);
  }
}
