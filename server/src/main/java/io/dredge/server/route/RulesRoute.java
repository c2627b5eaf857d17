package io.dredge.server.route;

import io.dredge.server.catalog.CatalogEntry;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.RequestBody;
import io.dredge.server.input.Syntax;
import io.dredge.server.output.Format;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** {@code rules}: the user's rules, and those that the ontology gives. */
record RulesRoute(Backend backend) {
  private static final List<Format> TYPES =
      List.of(() -> List.of("text/plain"), () -> List.of("application/x.datalog"));

  void get(Exchange exchange) throws IOException {
    CatalogEntry entry = backend.entry(exchange);
    String type = exchange.choose(TYPES).mediaType();
    if (exchange.parameters().flag("generated", false)) {
      send(backend.repository(exchange).sail().generatedRules(), type, exchange);
    } else {
      entry.readAsserted(repository -> send(repository.sail().rules(), type, exchange));
    }
  }

  private static void send(String rules, String type, Exchange exchange) throws IOException {
    exchange.stream(type).write(rules.getBytes(StandardCharsets.UTF_8));
  }

  void replace(Exchange exchange) throws IOException {
    replace(backend.entry(exchange).id(), text(exchange));
  }

  private void replace(String id, String rules) throws IOException {
    backend
        .catalog()
        .configure(id, open -> open.replaceRules(rules), sail -> sail.replaceRules(rules));
  }

  void add(Exchange exchange) throws IOException {
    String id = backend.entry(exchange).id();
    String rules = text(exchange);
    backend.catalog().configure(id, open -> open.addRules(rules), sail -> sail.addRules(rules));
  }

  /** Removes the rules in the body, or with no body all of them. */
  void remove(Exchange exchange) throws IOException {
    String id = backend.entry(exchange).id();
    String rules = text(exchange);
    if (rules.isEmpty()) {
      replace(id, "");
    } else {
      backend
          .catalog()
          .configure(id, open -> open.removeRules(rules), sail -> sail.removeRules(rules));
    }
  }

  private static String text(Exchange exchange) throws IOException {
    RequestBody body = exchange.body();
    if (!body.isUntyped() && Syntax.ofMediaType(body.mediaType()) != Syntax.RULES) {
      throw body.unsupported("text/plain or application/x.datalog");
    } else if (!exchange.parameters().names().isEmpty()) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "A change of rules takes no parameters. Generated rules follow the ontology");
    }
    String rules = body.text();
    if (!rules.isEmpty()) {
      exchange.job().describe("rules", rules);
    }
    return rules;
  }
}
