package io.dredge.server.route;

import io.dredge.sail.Settings;
import io.dredge.server.access.Role;
import io.dredge.server.catalog.CatalogDirectory;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.input.TermParser;
import java.io.IOException;
import java.util.List;
import org.eclipse.rdf4j.model.util.Values;

/** Listing, creating and deleting repositories. */
record RepositoriesRoute(Backend backend) {
  void list(Exchange exchange) throws IOException {
    Answers.<HostedRepository>table(
        exchange,
        List.of("uri", "id", "title", "readable", "writable"),
        backend.catalog().all().iterator(),
        repository ->
            List.of(
                TermParser.iri(exchange.root() + "/repositories/" + repository.id(), "The URL"),
                Values.literal(repository.id()),
                Values.literal(repository.title()),
                Values.literal(true),
                Values.literal(exchange.caller().may(Role.WRITE))));
  }

  void create(Exchange exchange) throws IOException {
    String id = CatalogDirectory.checkId(exchange.segment("id"));
    Config config = Config.read(backend, exchange, new Config("", Settings.DEFAULT));
    backend.catalog().create(id, config.title(), config.settings());
  }

  void delete(Exchange exchange) throws IOException {
    // A Graph Store request that is sent here by mistake must not take the repository with it.
    if (!exchange.parameters().names().isEmpty()) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "This would delete the whole repository, and takes no parameters. To delete a part, use"
              + " its statements or rdf-graphs route");
    }
    HostedRepository repository = backend.repository(exchange);
    backend.watchdog().cancelAll(repository.id(), "The repository is being deleted");
    backend.transactions().finishAll(repository);
    backend.catalog().delete(repository.id());
  }
}
