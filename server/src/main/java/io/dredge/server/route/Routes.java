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

/**
 * Every path and method, with the least role that it takes, and the kind of activity that it is
 * until the route knows better.
 */
public final class Routes {
  private static final String REPOSITORY = "/repositories/{id}";

  private Routes() {}

  public static void addTo(
      Router router, Backend backend, RequestLimits limits, MetricsRoute metrics) {
    router.add("GET", "/health", NONE, new HealthRoute(backend));
    router.add("GET", "/protocol", NONE, exchange -> exchange.sendText(Protocol.VERSION));
    router.add("GET", "/metrics", READ, metrics);
    ActivityRoute activity = new ActivityRoute(backend);
    router.add("GET", "/activity", READ, activity::list);
    router.add("DELETE", "/activity/{activity}", READ, activity::cancel);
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
    router.add("GET", "/sparql", READ, backend.listed("query", sparql::onDefault));
    router.add("POST", "/sparql", READ, backend.listed("query", sparql::onDefault));
    router.add("GET", REPOSITORY, READ, backend.listed("query", sparql::onNamed));
    router.add("POST", REPOSITORY, READ, backend.listed("query", sparql::onNamed));

    router.add("GET", REPOSITORY + "/plan", READ, backend.listed("query", new PlanRoute(backend)));
    router.add("POST", REPOSITORY + "/plan", READ, backend.listed("query", new PlanRoute(backend)));

    GraphStoreRoute graphs = new GraphStoreRoute(backend);
    router.add("PUT", "/sparql", WRITE, backend.listed("update", graphs::indirect));
    router.add("DELETE", "/sparql", WRITE, backend.listed("update", graphs::indirect));
    router.add(
        "GET",
        REPOSITORY + "/rdf-graphs",
        READ,
        backend.listed("query", new ContextsRoute(backend)));
    for (String method : List.of("GET", "PUT", "POST", "DELETE")) {
      Role role = method.equals("GET") ? READ : WRITE;
      router.add(
          method,
          REPOSITORY + "/rdf-graphs/service",
          role,
          backend.listed("update", graphs::indirect));
      router.add(
          method, REPOSITORY + "/rdf-graphs/*", role, backend.listed("update", graphs::direct));
    }
  }

  private static void addRdf4j(Router router, Backend backend) {
    RepositoriesRoute repositories = new RepositoriesRoute(backend);
    router.add("GET", "/repositories", READ, repositories::list);
    router.add("PUT", REPOSITORY, WRITE, repositories::create);
    router.add("DELETE", REPOSITORY, WRITE, repositories::delete);

    ConfigRoute config = new ConfigRoute(backend);
    router.add("GET", REPOSITORY + "/config", READ, backend.listed("config", config::get));
    router.add("POST", REPOSITORY + "/config", WRITE, backend.listed("config", config::change));

    StatementsRoute statements = new StatementsRoute(backend);
    router.add("GET", REPOSITORY + "/statements", READ, backend.listed("export", statements::get));
    router.add(
        "POST", REPOSITORY + "/statements", WRITE, backend.listed("upload", statements::post));
    router.add("PUT", REPOSITORY + "/statements", WRITE, backend.listed("upload", statements::put));
    router.add(
        "DELETE", REPOSITORY + "/statements", WRITE, backend.listed("update", statements::delete));
    router.add("GET", REPOSITORY + "/size", READ, backend.listed("query", statements::size));
    router.add(
        "GET", REPOSITORY + "/contexts", READ, backend.listed("query", new ContextsRoute(backend)));

    NamespacesRoute namespaces = new NamespacesRoute(backend);
    router.add(
        "GET", REPOSITORY + "/namespaces", READ, backend.listed("namespaces", namespaces::list));
    router.add(
        "PUT",
        REPOSITORY + "/namespaces",
        WRITE,
        backend.listed("namespaces", exchange -> namespaces.put(exchange, "")));
    router.add(
        "DELETE",
        REPOSITORY + "/namespaces",
        WRITE,
        backend.listed("namespaces", namespaces::clear));
    router.add(
        "GET",
        REPOSITORY + "/namespaces/{prefix}",
        READ,
        backend.listed("namespaces", namespaces::get));
    router.add(
        "PUT",
        REPOSITORY + "/namespaces/{prefix}",
        WRITE,
        backend.listed("namespaces", namespaces::put));
    router.add(
        "DELETE",
        REPOSITORY + "/namespaces/{prefix}",
        WRITE,
        backend.listed("namespaces", namespaces::delete));

    TransactionsRoute transactions = new TransactionsRoute(backend);
    router.add(
        "POST",
        REPOSITORY + "/transactions",
        READ,
        backend.listed("transaction", transactions::begin));
    router.add(
        "PUT",
        REPOSITORY + "/transactions/{transaction}",
        READ,
        backend.listed("transaction", transactions::act));
    router.add(
        "POST",
        REPOSITORY + "/transactions/{transaction}",
        READ,
        backend.listed("transaction", transactions::act));
    router.add("DELETE", REPOSITORY + "/transactions/{transaction}", READ, transactions::rollBack);
  }

  private static void addReasoning(Router router, Backend backend, RequestLimits limits) {
    RulesRoute rules = new RulesRoute(backend);
    router.add("GET", REPOSITORY + "/rules", READ, backend.listed("rules", rules::get));
    router.add("PUT", REPOSITORY + "/rules", WRITE, backend.listed("rules", rules::replace));
    router.add("POST", REPOSITORY + "/rules", WRITE, backend.listed("rules", rules::add));
    router.add("DELETE", REPOSITORY + "/rules", WRITE, backend.listed("rules", rules::remove));
    router.add("GET", REPOSITORY + "/status", READ, new StatusRoute(backend));
    router.add(
        "GET",
        REPOSITORY + "/inconsistencies",
        READ,
        backend.listed("proof", new InconsistenciesRoute(backend)));
    router.add(
        "GET", REPOSITORY + "/explain", READ, backend.listed("proof", new ExplainRoute(backend)));
    router.add(
        "POST",
        REPOSITORY + "/preview",
        WRITE,
        backend.listed("preview", new PreviewRoute(backend)));
    router.add("GET", REPOSITORY + "/changes", READ, new ChangesRoute(backend, limits));
    router.add(
        "GET", REPOSITORY + "/backup", READ, backend.listed("backup", new BackupRoute(backend)));
  }
}
