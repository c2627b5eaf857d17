package io.dredge.server.route;

import com.fasterxml.jackson.core.JsonGenerator;
import io.dredge.server.catalog.ConnectionWork;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Route;
import java.io.IOException;

/** {@code preview}: what an update would do. It takes the writer's turn, and commits nothing. */
record PreviewRoute(Backend backend) implements Route {
  @Override
  public void handle(Exchange exchange) throws IOException {
    HostedRepository repository = backend.repository(exchange);
    ConnectionWork update = new SparqlWork(backend, exchange).update("preview");
    long limit = exchange.parameters().number("limit", Json.DEFAULT_LIMIT);
    exchange.holdReply();
    repository.rehearse(
        connection -> {
          update.on(connection);
          try (JsonGenerator json = Json.answer(exchange)) {
            Json.change(connection.preview(), null, limit, json);
          }
        });
  }
}
