package io.dredge.server.route;

import io.dredge.server.catalog.ConnectionWork;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.RequestBody;
import io.dredge.server.output.GraphFormat;
import java.io.IOException;
import java.util.Set;
import org.eclipse.rdf4j.model.Resource;

/** {@code statements} and {@code size}. */
record StatementsRoute(Backend backend) {
  void get(Exchange exchange) throws IOException {
    StatementWork work = new StatementWork(backend, exchange);
    backend.read(exchange, work.infers(), work.export(GraphFormat.NQUADS, work.contexts()));
  }

  void size(Exchange exchange) throws IOException {
    backend.read(exchange, false, new StatementWork(backend, exchange).size());
  }

  /** Takes an update, a transaction document or RDF. */
  void post(Exchange exchange) throws IOException {
    HostedRepository repository = backend.repository(exchange);
    String type = exchange.body().mediaType();
    if (type.equals(RequestBody.FORM)
        || type.equals(SparqlWork.UPDATE_TYPE)
        || exchange.parameters().has("update")) {
      repository.write(new SparqlWork(backend, exchange).update());
    } else if (type.equals(TransactionDocument.TYPE)) {
      repository.write(new TransactionDocument(backend, exchange).read());
    } else {
      StatementWork work = new StatementWork(backend, exchange);
      repository.write(work.add(exchange.url(), work.contexts()));
    }
  }

  void put(Exchange exchange) throws IOException {
    refuseOtherParameters(
        exchange, "PUT", "context", "baseURI", "lenient", "preserveNodeId", "infer");
    HostedRepository repository = backend.repository(exchange);
    StatementWork work = new StatementWork(backend, exchange);
    Resource[] graphs = work.contexts();
    ConnectionWork add = work.add(exchange.url(), graphs);
    repository.write(
        connection -> {
          connection.clear(graphs);
          add.on(connection);
        });
  }

  void delete(Exchange exchange) throws IOException {
    refuseOtherParameters(exchange, "DELETE", "subj", "pred", "obj", "context", "infer");
    if (exchange.body().bytes().length > 0) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "DELETE takes no body. Name the statements with subj, pred, obj and context");
    }
    backend.repository(exchange).write(new StatementWork(backend, exchange).removeMatching());
  }

  /** Ignoring a misspelt parameter would delete everything. */
  private static void refuseOtherParameters(Exchange exchange, String method, String... known) {
    for (String name : exchange.parameters().names()) {
      if (!Set.of(known).contains(name)) {
        throw Refusal.Kind.BAD_REQUEST.because(
            "Unknown parameter '" + name + "'. " + method + " takes " + String.join(", ", known));
      }
    }
  }
}
