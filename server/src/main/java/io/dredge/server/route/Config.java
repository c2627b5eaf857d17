package io.dredge.server.route;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.dredge.sail.Algorithm;
import io.dredge.sail.DefaultGraph;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.RequestBody;
import io.dredge.server.input.Document;
import io.dredge.server.input.DocumentReader;
import io.dredge.server.input.ReadOptions;
import io.dredge.server.input.Syntax;
import io.dredge.server.input.Text;
import java.io.IOException;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;

/** What a client can say about a repository, as JSON or as an RDF4J config. */
record Config(String title, Settings settings) {
  /** Reads the body. What it does not mention stays as in {@code before}. */
  static Config read(Backend backend, Exchange exchange, Config before) throws IOException {
    RequestBody body = exchange.body();
    boolean json = body.mediaType().equals("application/json");
    if (!json && !body.isUntyped() && Syntax.ofMediaType(body.mediaType()) == null) {
      throw body.unsupported("application/json or an RDF format");
    }
    byte[] bytes = body.bytes();
    try {
      if (json || body.isUntyped()) {
        String text = Text.decode("", bytes, null).strip();
        if (text.isEmpty()) {
          return before;
        } else if (json || text.startsWith("{")) {
          return fromJson(text, before);
        }
      }
      Model model = new LinkedHashModel();
      new DocumentReader(
              new ReadOptions(false, false, exchange.limits().nesting(), exchange.limits().text()),
              note -> {})
          .read(body.document(bytes, exchange.url()), model::add);
      return Rdf4jConfig.read(model, exchange.segment("id"), before);
    } catch (IllegalArgumentException e) {
      throw Refusal.Kind.MALFORMED_DATA.because(Refusal.sentence(e), e);
    }
  }

  private static Config fromJson(String text, Config before) throws IOException {
    Config config = before;
    try (JsonParser json = Json.FACTORY.createParser(text)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new IllegalArgumentException(
            "Expected a JSON object such as {\"ruleset\": \"rdfs\"}");
      }
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        JsonToken value = json.nextToken();
        if (value != JsonToken.VALUE_STRING && !value.isBoolean()) {
          throw new IllegalArgumentException(
              "The value of " + key + " must be a string or a boolean");
        }
        config = config.with(key, json.getText());
      }
      if (json.nextToken() != null) {
        throw new IllegalArgumentException("There is more text after the JSON object");
      }
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place = at == null ? "" : Document.at("", at.getLineNr(), at.getColumnNr());
      String cause = e.getOriginalMessage().replaceFirst("(?s) \\(start marker.*", "");
      throw Refusal.Kind.MALFORMED_DATA.because(place + cause, e);
    }
    return config;
  }

  Config with(String key, String value) {
    return switch (key) {
      case "title" -> new Config(value, settings);
      case "ruleset" -> new Config(title, settings.withRuleset(Ruleset.named(value)));
      case "algorithm" -> new Config(title, settings.withAlgorithm(Algorithm.named(value)));
      case "rejectInconsistent" -> {
        if (!value.matches("true|false")) {
          throw new IllegalArgumentException("rejectInconsistent must be true or false");
        }
        yield new Config(title, settings.withRejectInconsistent(value.equals("true")));
      }
      case "defaultGraph" ->
          new Config(title, settings.withDefaultGraph(DefaultGraph.named(value)));
      default ->
          throw new IllegalArgumentException(
              "Unknown setting '"
                  + key
                  + "'. Choose among: ruleset, algorithm, rejectInconsistent, defaultGraph, title");
    };
  }
}
