package io.dredge.server.route;

import io.dredge.server.activity.Job;
import io.dredge.server.activity.Watchdog;
import io.dredge.server.catalog.Catalog;
import io.dredge.server.catalog.CatalogEntry;
import io.dredge.server.catalog.ConnectionWork;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.catalog.Transactions;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Route;
import io.dredge.server.input.ReadOptions;
import io.dredge.server.sparql.Reach;
import io.dredge.store.control.Cancellation;
import java.io.IOException;
import java.time.Duration;

/** What the routes work on. */
public record Backend(
    Catalog catalog, Transactions transactions, Watchdog watchdog, Reach reach, boolean lenient) {

  /** The repository that the path names, or else the default one. */
  HostedRepository repository(Exchange exchange) {
    return catalog.get(id(exchange));
  }

  /** The same, open or not. */
  CatalogEntry entry(Exchange exchange) {
    return catalog.entry(id(exchange));
  }

  /** Runs work that only reads. Unless it needs inferences, the repository need not be open. */
  void read(Exchange exchange, boolean infer, ConnectionWork work) throws IOException {
    (infer ? repository(exchange) : entry(exchange))
        .readAsserted(repository -> repository.read(work));
  }

  private static String id(Exchange exchange) {
    return exchange.segment("id", Catalog.DEFAULT);
  }

  ReadOptions reading(Exchange exchange, boolean keepBlankNodeIds) {
    return new ReadOptions(
        exchange.parameters().flag("lenient", lenient),
        keepBlankNodeIds,
        exchange.limits().nesting(),
        exchange.limits().body());
  }

  /** A route whose requests are listed as activities of this kind, and can be cancelled. */
  Route listed(String kind, Route route) {
    return exchange ->
        exchange.runAs(
            watchdog.begin(
                kind, id(exchange), exchange.owner(), exchange.method() + " " + exchange.path()),
            route);
  }

  /** Puts work under the limit on the heap, and the shorter of two limits on its time. */
  ConnectionWork timed(Exchange exchange, ConnectionWork work) {
    long seconds = Math.min(exchange.parameters().number("timeout", 0), Integer.MAX_VALUE);
    Duration asked = Duration.ofSeconds(seconds);
    Duration limit = exchange.limits().queryTimeout();
    return !asked.isZero() && (limit.isZero() || asked.compareTo(limit) < 0)
        ? watched(exchange, asked, "the request's timeout parameter", work)
        : watched(exchange, limit, "--query-timeout", work);
  }

  /** The same for an export or an upload, which may take as long as its client stays. */
  ConnectionWork untimed(Exchange exchange, ConnectionWork work) {
    return watched(exchange, Duration.ZERO, "", work);
  }

  private ConnectionWork watched(
      Exchange exchange, Duration timeout, String limit, ConnectionWork work) {
    return connection -> {
      Job.Span evaluation = watchdog.evaluating(exchange.job(), timeout, limit);
      try (evaluation) {
        work.on(connection);
      }
      Cancellation.check();
    };
  }
}
