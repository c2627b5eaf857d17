package io.dredge.server.route;

import io.dredge.sail.DredgeSail;
import io.dredge.server.catalog.HostedRepository;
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
    DredgeSail sail = backend.repository(exchange).sail();
    String type = exchange.choose(TYPES).mediaType();
    String rules =
        exchange.parameters().flag("generated", false) ? sail.generatedRules() : sail.rules();
    exchange.stream(type).write(rules.getBytes(StandardCharsets.UTF_8));
  }

  void replace(Exchange exchange) throws IOException {
    HostedRepository repository = backend.repository(exchange);
    String rules = text(exchange);
    repository.configure(connection -> connection.replaceRules(rules));
  }

  void add(Exchange exchange) throws IOException {
    HostedRepository repository = backend.repository(exchange);
    String rules = text(exchange);
    repository.configure(connection -> connection.addRules(rules));
  }

  /** Removes the rules in the body, or with no body all of them. */
  void remove(Exchange exchange) throws IOException {
    HostedRepository repository = backend.repository(exchange);
    String rules = text(exchange);
    repository.configure(rules.isEmpty() ? c -> c.replaceRules("") : c -> c.removeRules(rules));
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
