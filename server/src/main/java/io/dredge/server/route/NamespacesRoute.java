package io.dredge.server.route;

import io.dredge.server.catalog.ConnectionWork;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.input.TermParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.rio.turtle.TurtleUtil;
import org.eclipse.rdf4j.sail.SailConnection;

/** {@code namespaces}. With a final slash, the path names the empty prefix. */
record NamespacesRoute(Backend backend) {
  void list(Exchange exchange) throws IOException {
    if (exchange.url().endsWith("/")) {
      get(exchange, "");
      return;
    }
    List<Namespace> all = new ArrayList<>();
    run(
        exchange,
        false,
        connection -> {
          try (CloseableIteration<? extends Namespace> namespaces = connection.getNamespaces()) {
            namespaces.forEachRemaining(all::add);
          }
        });
    Answers.<Namespace>table(
        exchange,
        List.of("prefix", "namespace"),
        all.iterator(),
        known -> List.of(Values.literal(known.getPrefix()), Values.literal(known.getName())));
  }

  void clear(Exchange exchange) throws IOException {
    boolean one = exchange.url().endsWith("/");
    run(
        exchange,
        true,
        one ? connection -> connection.removeNamespace("") : SailConnection::clearNamespaces);
  }

  void get(Exchange exchange) throws IOException {
    get(exchange, exchange.segment("prefix"));
  }

  private void get(Exchange exchange, String prefix) throws IOException {
    run(
        exchange,
        false,
        connection -> {
          String name = connection.getNamespace(prefix);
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
    run(exchange, true, connection -> connection.setNamespace(prefix, name));
  }

  void delete(Exchange exchange) throws IOException {
    String prefix = exchange.segment("prefix");
    run(exchange, true, connection -> connection.removeNamespace(prefix));
  }

  private void run(Exchange exchange, boolean writes, ConnectionWork work) throws IOException {
    backend
        .transactions()
        .beside(backend.repository(exchange), Backend.owner(exchange), writes, work);
  }
}
