package io.dredge.server.route;

import com.fasterxml.jackson.core.JsonGenerator;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.http.Exchange;
import io.dredge.server.output.Format;
import io.dredge.server.output.GraphFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.rio.Rio;

/** {@code config}: a repository's title and settings. */
record ConfigRoute(Backend backend) {
  private static final Format JSON = () -> List.of("application/json");

  void get(Exchange exchange) throws IOException {
    HostedRepository repository = backend.repository(exchange);
    Config config = new Config(repository.title(), repository.sail().getSettings());
    List<Format> offers = new ArrayList<>(List.of(JSON));
    offers.addAll(GraphFormat.preferring(GraphFormat.TURTLE));
    if (exchange.choose(offers).format() != JSON) {
      Rio.write(Rdf4jConfig.write(repository.id(), config), Answers.graph(exchange));
      return;
    }
    try (JsonGenerator json = Json.answer(exchange)) {
      json.writeStartObject();
      json.writeStringField("title", config.title());
      Json.settings(config.settings(), json);
      json.writeEndObject();
    }
  }

  void change(Exchange exchange) throws IOException {
    HostedRepository repository = backend.repository(exchange);
    Config before = new Config(repository.title(), repository.sail().getSettings());
    Config after = Config.read(backend, exchange, before);
    repository.configure(connection -> connection.setSettings(after.settings()));
    if (!after.title().equals(before.title())) {
      backend.catalog().retitle(repository, after.title());
    }
  }
}
