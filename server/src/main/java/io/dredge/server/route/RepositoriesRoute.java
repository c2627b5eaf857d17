package io.dredge.server.route;

import io.dredge.sail.Settings;
import io.dredge.server.access.Role;
import io.dredge.server.catalog.Catalog;
import io.dredge.server.catalog.CatalogDirectory;
import io.dredge.server.catalog.CatalogEntry;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.catalog.UnopenedRepository;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.input.TermParser;
import java.io.IOException;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;

/** Listing, creating and deleting repositories. */
record RepositoriesRoute(Backend backend) {
  /** The column {@code reason} is there only while some repository is not open. */
  void list(Exchange exchange) throws IOException {
    List<CatalogEntry> all = backend.catalog().entries();
    List<String> columns = List.of("uri", "id", "title", "readable", "writable", "reason");
    int width =
        columns.size() - (all.stream().allMatch(HostedRepository.class::isInstance) ? 1 : 0);
    Answers.<CatalogEntry>table(
        exchange,
        columns.subList(0, width),
        all.iterator(),
        entry -> row(entry, exchange).subList(0, width));
  }

  private List<Value> row(CatalogEntry entry, Exchange exchange) {
    boolean open = entry instanceof HostedRepository;
    return List.of(
        TermParser.iri(exchange.root() + "/repositories/" + entry.id(), "The URL"),
        Values.literal(entry.id()),
        Values.literal(entry.title()),
        Values.literal(open),
        Values.literal(
            open && exchange.caller().may(Role.WRITE) && !backend.catalog().isReadOnly()),
        Values.literal(entry instanceof UnopenedRepository unopened ? unopened.reason() : ""));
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
    backend
        .catalog()
        .delete(
            exchange.segment("id"),
            repository -> {
              backend.watchdog().cancelAll(repository.id(), Catalog.DELETING);
              backend.transactions().finishAll(repository);
            });
  }
}
