package io.dredge.server.route;

import io.dredge.server.catalog.Catalog;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.catalog.OpenTransaction;
import io.dredge.server.catalog.Transactions;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Watchdog;
import io.dredge.server.input.ReadOptions;
import io.dredge.server.sparql.Reach;

/** What the routes work on. */
public record Backend(
    Catalog catalog, Transactions transactions, Watchdog watchdog, Reach reach, boolean lenient) {

  /** The repository that the path names. */
  HostedRepository repository(Exchange exchange) {
    return catalog.get(exchange.segment("id"));
  }

  ReadOptions reading(Exchange exchange, boolean keepBlankNodeIds) {
    return new ReadOptions(
        exchange.parameters().flag("lenient", lenient),
        keepBlankNodeIds,
        exchange.limits().nesting(),
        exchange.limits().body());
  }

  static OpenTransaction.Owner owner(Exchange exchange) {
    return new OpenTransaction.Owner(exchange.caller().name(), exchange.clientAddress());
  }
}
