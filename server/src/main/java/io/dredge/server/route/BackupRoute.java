package io.dredge.server.route;

import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Route;
import java.io.IOException;

/** {@code backup}: one commit's state, for {@code dredge restore}. Writers go on meanwhile. */
record BackupRoute(Backend backend) implements Route {
  @Override
  public void handle(Exchange exchange) throws IOException {
    HostedRepository repository = backend.repository(exchange);
    exchange.setHeader(
        "Content-Disposition", "attachment; filename=\"" + repository.id() + ".backup\"");
    repository.sail().backup(exchange.stream("application/octet-stream"));
  }
}
