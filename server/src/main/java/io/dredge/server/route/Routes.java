package io.dredge.server.route;

import static io.dredge.server.access.Role.NONE;
import static io.dredge.server.access.Role.READ;
import static io.dredge.server.access.Role.WRITE;

import io.dredge.server.access.Role;
import io.dredge.server.console.ConsoleHandler;
import io.dredge.server.http.RequestLimits;
import io.dredge.server.http.Router;
import java.util.List;
import org.eclipse.rdf4j.http.protocol.Protocol;

/** Every path and method, with the least role that it takes. */
public final class Routes {
  private static final String REPOSITORY = "/repositories/{id}";

  private Routes() {}

  public static void addTo(
      Router router, Backend backend, RequestLimits limits, MetricsRoute metrics) {
    router.add("GET", "/health", NONE, exchange -> exchange.sendText("OK\n"));
    router.add("GET", "/protocol", NONE, exchange -> exchange.sendText(Protocol.VERSION));
    router.add("GET", "/metrics", READ, metrics);
    ConsoleHandler console = new ConsoleHandler();
    router.add(
        "GET",
        "/",
        READ,
        exchange -> {
          if (exchange.root().endsWith("/rdf4j-server")) {
            exchange.setHeader("Location", "/");
            exchange.setStatus(302);
          } else {
            exchange.delegate(console);
          }
        });
    router.add("GET", "/console/*", READ, exchange -> exchange.delegate(console));
    addSparql(router, backend);
    addRdf4j(router, backend);
    addReasoning(router, backend, limits);
  }

  private static void addSparql(Router router, Backend backend) {
    SparqlRoute sparql = new SparqlRoute(backend);
    router.add("GET", "/sparql", READ, sparql::onDefault);
    router.add("POST", "/sparql", READ, sparql::onDefault);
    router.add("GET", REPOSITORY, READ, sparql::onNamed);
    router.add("POST", REPOSITORY, READ, sparql::onNamed);

    GraphStoreRoute graphs = new GraphStoreRoute(backend);
    router.add("PUT", "/sparql", WRITE, graphs::onDefault);
    router.add("DELETE", "/sparql", WRITE, graphs::onDefault);
    router.add("GET", REPOSITORY + "/rdf-graphs", READ, new ContextsRoute(backend));
    for (String method : List.of("GET", "PUT", "POST", "DELETE")) {
      Role role = method.equals("GET") ? READ : WRITE;
      router.add(method, REPOSITORY + "/rdf-graphs/service", role, graphs::indirect);
      router.add(method, REPOSITORY + "/rdf-graphs/*", role, graphs::direct);
    }
  }

  private static void addRdf4j(Router router, Backend backend) {
    RepositoriesRoute repositories = new RepositoriesRoute(backend);
    router.add("GET", "/repositories", READ, repositories::list);
    router.add("PUT", REPOSITORY, WRITE, repositories::create);
    router.add("DELETE", REPOSITORY, WRITE, repositories::delete);

    ConfigRoute config = new ConfigRoute(backend);
    router.add("GET", REPOSITORY + "/config", READ, config::get);
    router.add("POST", REPOSITORY + "/config", WRITE, config::change);

    StatementsRoute statements = new StatementsRoute(backend);
    router.add("GET", REPOSITORY + "/statements", READ, statements::get);
    router.add("POST", REPOSITORY + "/statements", WRITE, statements::post);
    router.add("PUT", REPOSITORY + "/statements", WRITE, statements::put);
    router.add("DELETE", REPOSITORY + "/statements", WRITE, statements::delete);
    router.add("GET", REPOSITORY + "/size", READ, statements::size);
    router.add("GET", REPOSITORY + "/contexts", READ, new ContextsRoute(backend));

    NamespacesRoute namespaces = new NamespacesRoute(backend);
    router.add("GET", REPOSITORY + "/namespaces", READ, namespaces::list);
    router.add("PUT", REPOSITORY + "/namespaces", WRITE, exchange -> namespaces.put(exchange, ""));
    router.add("DELETE", REPOSITORY + "/namespaces", WRITE, namespaces::clear);
    router.add("GET", REPOSITORY + "/namespaces/{prefix}", READ, namespaces::get);
    router.add("PUT", REPOSITORY + "/namespaces/{prefix}", WRITE, namespaces::put);
    router.add("DELETE", REPOSITORY + "/namespaces/{prefix}", WRITE, namespaces::delete);

    TransactionsRoute transactions = new TransactionsRoute(backend);
    router.add("POST", REPOSITORY + "/transactions", READ, transactions::begin);
    router.add("PUT", REPOSITORY + "/transactions/{transaction}", READ, transactions::act);
    router.add("POST", REPOSITORY + "/transactions/{transaction}", READ, transactions::act);
    router.add("DELETE", REPOSITORY + "/transactions/{transaction}", READ, transactions::rollBack);
  }

  private static void addReasoning(Router router, Backend backend, RequestLimits limits) {
    RulesRoute rules = new RulesRoute(backend);
    router.add("GET", REPOSITORY + "/rules", READ, rules::get);
    router.add("PUT", REPOSITORY + "/rules", WRITE, rules::replace);
    router.add("POST", REPOSITORY + "/rules", WRITE, rules::add);
    router.add("DELETE", REPOSITORY + "/rules", WRITE, rules::remove);
    router.add("GET", REPOSITORY + "/status", READ, new StatusRoute(backend));
    router.add("GET", REPOSITORY + "/inconsistencies", READ, new InconsistenciesRoute(backend));
    router.add("GET", REPOSITORY + "/explain", READ, new ExplainRoute(backend));
    router.add("POST", REPOSITORY + "/preview", WRITE, new PreviewRoute(backend));
    router.add("GET", REPOSITORY + "/changes", READ, new ChangesRoute(backend, limits));
    router.add("GET", REPOSITORY + "/backup", READ, new BackupRoute(backend));
  }
}
