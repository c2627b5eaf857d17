package io.dredge.server.route;

import io.dredge.server.access.Role;
import io.dredge.server.activity.Job;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.catalog.OpenTransaction;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Parameters;
import io.dredge.server.output.GraphFormat;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.sail.SailConnection;
import org.jspecify.annotations.Nullable;

/** {@code transactions}. A reader may have one too, to read one snapshot several times. */
record TransactionsRoute(Backend backend) {
  void begin(Exchange exchange) throws IOException {
    HostedRepository repository = backend.repository(exchange);
    exchange.caller().requireOwnOrigin();
    exchange.readForm();
    exchange.body().skip();
    IsolationLevel level = isolation(exchange.parameters());
    if (level == IsolationLevels.SERIALIZABLE) {
      // That level takes the writer's turn at once.
      exchange.caller().require(Role.WRITE);
    }
    OpenTransaction transaction =
        backend
            .transactions()
            .begin(repository, exchange.owner(), level, exchange.caller().may(Role.WRITE));
    exchange.setStatus(201);
    exchange.setHeader(
        "Location",
        exchange.root() + "/repositories/" + repository.id() + "/transactions/" + transaction.id());
  }

  private static @Nullable IsolationLevel isolation(Parameters parameters) {
    String value = parameters.one("transaction-setting__" + IsolationLevel.NAME);
    value = value != null ? value : parameters.one("isolation-level");
    if (value == null) {
      return null;
    }
    for (IsolationLevels level : IsolationLevels.values()) {
      if (level.name().equalsIgnoreCase(value.substring(value.indexOf('#') + 1))) {
        return level;
      }
    }
    throw Refusal.Kind.BAD_REQUEST.because(
        "Unknown isolation level '"
            + value
            + "'. Choose one of "
            + List.of(IsolationLevels.values()));
  }

  void act(Exchange exchange) throws IOException {
    OpenTransaction transaction = find(exchange);
    transaction.touch();
    Job request = exchange.job();
    // A client may send its next request while it is still reading this answer.
    exchange.holdReply();
    StatementWork statements = new StatementWork(backend, exchange);
    String action = exchange.parameters().required("action").toUpperCase(Locale.ROOT);
    request.describe("transaction", action);
    if (Set.of("ADD", "DELETE", "UPDATE").contains(action)) {
      exchange.caller().require(Role.WRITE);
      backend.catalog().requireWritable();
    } else if (!action.equals("QUERY")) {
      exchange.body().skip();
    }
    exchange.setStatus(200);
    switch (action) {
      case "QUERY" -> transaction.read(request, new SparqlWork(backend, exchange).query());
      case "GET" ->
          transaction.read(request, statements.export(GraphFormat.NQUADS, statements.contexts()));
      case "SIZE" -> transaction.read(request, statements.size());
      case "ADD" ->
          transaction.write(request, statements.add(exchange.url(), statements.contexts()));
      case "DELETE" -> transaction.write(request, statements.removeListed());
      case "UPDATE" -> transaction.write(request, new SparqlWork(backend, exchange).update());
      case "PREPARE" -> transaction.write(request, SailConnection::prepare);
      case "PING" -> exchange.sendText(Long.toString(backend.transactions().idle().toMillis()));
      case "ROLLBACK" -> rollBack(exchange);
      case "COMMIT" -> {
        transaction.commit(request);
        backend.transactions().finish(transaction);
      }
      default ->
          throw Refusal.Kind.BAD_REQUEST.because(
              "Unknown action '"
                  + action
                  + "'. Choose one of: ADD, DELETE, UPDATE, QUERY, GET, SIZE, PING, PREPARE, COMMIT,"
                  + " ROLLBACK");
    }
  }

  void rollBack(Exchange exchange) {
    backend.transactions().finish(find(exchange));
    exchange.setStatus(204);
  }

  private OpenTransaction find(Exchange exchange) {
    exchange.caller().requireOwnOrigin();
    return backend
        .transactions()
        .get(
            backend.repository(exchange),
            exchange.segment("transaction"),
            exchange.caller().name());
  }
}
