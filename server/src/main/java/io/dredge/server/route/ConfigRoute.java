package io.dredge.server.route;

import com.fasterxml.jackson.core.JsonGenerator;
import io.dredge.sail.Settings;
import io.dredge.server.catalog.CatalogEntry;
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
    CatalogEntry repository = backend.entry(exchange);
    Config config = of(repository);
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
    CatalogEntry repository = backend.entry(exchange);
    Config before = of(repository);
    Config after = Config.read(backend, exchange, before);
    backend
        .catalog()
        .configure(
            repository.id(),
            open -> open.setSettings(after.settings()),
            sail -> sail.setSettings(after.settings()));
    if (!after.title().equals(before.title())) {
      backend.catalog().retitle(repository.id(), after.title());
    }
  }

  private static Config of(CatalogEntry repository) throws IOException {
    List<Settings> settings = new ArrayList<>();
    repository.readAsserted(open -> settings.add(open.sail().getSettings()));
    return new Config(repository.title(), settings.get(0));
  }
}
