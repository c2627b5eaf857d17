package io.dredge.server.route;

import io.dredge.server.http.Exchange;
import io.dredge.server.http.Route;
import java.io.IOException;
import java.util.List;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Resource;

/** {@code contexts}: the names of the graphs. */
record ContextsRoute(Backend backend) implements Route {
  @Override
  public void handle(Exchange exchange) throws IOException {
    backend.read(
        exchange,
        false,
        connection -> {
          try (CloseableIteration<? extends Resource> graphs = connection.getContextIDs()) {
            Answers.<Resource>table(exchange, List.of("contextID"), graphs, List::of);
          }
        });
  }
}
