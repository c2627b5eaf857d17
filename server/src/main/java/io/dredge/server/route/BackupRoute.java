package io.dredge.server.route;

import io.dredge.server.catalog.CatalogEntry;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Route;
import java.io.IOException;

/** {@code backup}: one commit's state, for {@code dredge restore}. Writers go on meanwhile. */
record BackupRoute(Backend backend) implements Route {
  @Override
  public void handle(Exchange exchange) throws IOException {
    CatalogEntry repository = backend.entry(exchange);
    exchange.setHeader(
        "Content-Disposition", "attachment; filename=\"" + repository.id() + ".backup\"");
    repository.readAsserted(
        open -> open.sail().backup(exchange.stream("application/octet-stream")));
  }
}
