package io.dredge.server.route;

import io.dredge.server.catalog.CatalogEntry;
import io.dredge.server.catalog.UnopenedRepository;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Route;
import java.io.IOException;
import java.util.List;

/**
 * {@code /health}. A repository that has failed to open leaves it at 200, since a restart would not
 * help and the others are served. It takes no credentials, so it gives no names or reasons.
 */
record HealthRoute(Backend backend) implements Route {
  @Override
  public void handle(Exchange exchange) throws IOException {
    List<CatalogEntry> all = backend.catalog().entries();
    long unopened = all.stream().filter(UnopenedRepository.class::isInstance).count();
    if (unopened == all.size()
        && all.stream()
            .anyMatch(entry -> entry instanceof UnopenedRepository it && it.isOpening())) {
      throw Refusal.Kind.UNAVAILABLE.because("No repository has opened yet");
    }
    exchange.sendText(
        unopened == 0
            ? "OK\n"
            : "OK\nRepositories that are not open: " + unopened + ". /repositories says why\n");
  }
}
