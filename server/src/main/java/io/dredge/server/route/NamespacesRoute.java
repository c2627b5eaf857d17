package io.dredge.server.route;

import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.catalog.NamespaceChanges;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.input.TermParser;
import io.dredge.store.durable.PendingNamespaces;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.rio.turtle.TurtleUtil;

/** {@code namespaces}. With a final slash, the path names the empty prefix. */
record NamespacesRoute(Backend backend) {
  void list(Exchange exchange) throws IOException {
    if (exchange.url().endsWith("/")) {
      get(exchange, "");
      return;
    }
    backend
        .entry(exchange)
        .readAsserted(
            repository ->
                Answers.<Map.Entry<String, String>>table(
                    exchange,
                    List.of("prefix", "namespace"),
                    repository.namespaces().read().entrySet().iterator(),
                    known ->
                        List.of(Values.literal(known.getKey()), Values.literal(known.getValue()))));
  }

  void clear(Exchange exchange) throws IOException {
    boolean one = exchange.url().endsWith("/");
    change(
        exchange,
        namespaces ->
            (one ? Set.of("") : namespaces.keySet())
                .stream()
                    .collect(
                        Collectors.toMap(prefix -> prefix, prefix -> PendingNamespaces.REMOVED)));
  }

  void get(Exchange exchange) throws IOException {
    get(exchange, exchange.segment("prefix"));
  }

  private void get(Exchange exchange, String prefix) throws IOException {
    backend
        .entry(exchange)
        .readAsserted(
            repository -> {
              String name = repository.namespaces().read().get(prefix);
              if (name == null) {
                throw Refusal.Kind.NOT_FOUND.because("The prefix '" + prefix + "' is not defined");
              }
              exchange.sendText(name);
            });
  }

  void put(Exchange exchange) throws IOException {
    put(exchange, exchange.segment("prefix"));
  }

  void put(Exchange exchange, String prefix) throws IOException {
    // Both end up in exported Turtle, which they must not be able to break.
    if (!prefix.isEmpty() && !TurtleUtil.isPN_PREFIX(prefix)) {
      throw Refusal.Kind.MALFORMED_DATA.because("'" + prefix + "' is not a valid prefix");
    }
    String name = TermParser.iri(exchange.body().text().strip(), "A namespace").stringValue();
    change(exchange, namespaces -> Map.of(prefix, name));
  }

  void delete(Exchange exchange) throws IOException {
    String prefix = exchange.segment("prefix");
    change(exchange, namespaces -> Map.of(prefix, PendingNamespaces.REMOVED));
  }

  private void change(Exchange exchange, NamespaceChanges.Edit edit) throws IOException {
    backend.catalog().requireWritable();
    exchange.body().skip();
    HostedRepository repository = backend.repository(exchange);
    if (!backend.transactions().isWriting(repository, exchange.owner())) {
      repository.namespaces().commit(edit);
      return;
    }
    repository.namespaces().promise(edit);
    // The end of the transaction commits the change, unless that has just come.
    if (!backend.transactions().isWriting(repository, exchange.owner())) {
      repository.namespaces().commitPending();
    }
  }
}
