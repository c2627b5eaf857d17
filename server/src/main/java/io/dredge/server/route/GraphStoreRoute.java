package io.dredge.server.route;

import io.dredge.sail.DredgeConnection;
import io.dredge.server.access.Role;
import io.dredge.server.catalog.ConnectionWork;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.input.TermParser;
import io.dredge.server.output.GraphFormat;
import java.io.IOException;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.sail.SailConnection;
import org.jspecify.annotations.Nullable;

/** The SPARQL 1.1 Graph Store Protocol. A named graph exists while it has statements. */
record GraphStoreRoute(Backend backend) {
  void indirect(Exchange exchange) throws IOException {
    handle(exchange, namedByParameter(exchange));
  }

  /** The graph whose name is the request's URL. */
  void direct(Exchange exchange) throws IOException {
    handle(exchange, TermParser.iri(exchange.url(), "The URL"));
  }

  private static @Nullable IRI namedByParameter(Exchange exchange) {
    String graph = exchange.parameters().one("graph");
    if (exchange.parameters().has("default") == (graph != null)) {
      throw Refusal.Kind.BAD_REQUEST.because("Name one graph, with graph=IRI or with default");
    }
    return graph == null ? null : TermParser.iri(graph, "graph");
  }

  private void handle(Exchange exchange, @Nullable IRI graph) throws IOException {
    StatementWork work = new StatementWork(backend, exchange);
    Resource[] graphs = {graph};
    if (exchange.method().equals("GET") || exchange.method().equals("HEAD")) {
      ConnectionWork export = work.export(GraphFormat.TURTLE, graphs);
      backend.read(exchange, work.infers(), connection -> export.on(existing(connection, graph)));
      return;
    }
    exchange.caller().require(Role.WRITE);
    HostedRepository repository = backend.repository(exchange);
    if (exchange.method().equals("DELETE")) {
      exchange.body().skip();
      repository.write(connection -> existing(connection, graph).clear(graphs));
      return;
    }
    ConnectionWork add = work.add(graph == null ? exchange.url() : graph.stringValue(), graphs);
    repository.write(
        connection -> {
          boolean created = !exists(connection, graph);
          if (exchange.method().equals("PUT")) {
            connection.clear(graphs);
          }
          add.on(connection);
          if (created) {
            exchange.setStatus(201);
          }
        });
  }

  private static boolean exists(SailConnection connection, @Nullable IRI graph) {
    return graph == null || connection.hasStatement(null, null, null, false, graph);
  }

  private static DredgeConnection existing(DredgeConnection connection, @Nullable IRI graph) {
    if (!exists(connection, graph)) {
      throw Refusal.Kind.NOT_FOUND.because("There is no graph <" + graph + ">");
    }
    return connection;
  }
}
