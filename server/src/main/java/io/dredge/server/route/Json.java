package io.dredge.server.route;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.dredge.sail.Change;
import io.dredge.sail.Inconsistency;
import io.dredge.sail.Proof;
import io.dredge.sail.Settings;
import io.dredge.sail.Triple;
import io.dredge.server.http.Exchange;
import io.dredge.server.output.NTriples;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The JSON shapes that several routes share. They are streamed, since a change may be large. */
final class Json {
  /** A generator that is closed by a failure must not close its brackets too. */
  static final JsonFactory FACTORY =
      new JsonFactory().disable(JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT);

  /** How many entries a list has unless the request says otherwise. */
  static final int DEFAULT_LIMIT = 1000;

  private Json() {}

  static JsonGenerator answer(Exchange exchange) throws IOException {
    return FACTORY.createGenerator(exchange.stream("application/json"));
  }

  static void settings(Settings settings, JsonGenerator json) throws IOException {
    json.writeStringField("ruleset", settings.ruleset().toString());
    json.writeStringField("algorithm", settings.algorithm().toString());
    json.writeBooleanField("rejectInconsistent", settings.rejectInconsistent());
    json.writeStringField("defaultGraph", settings.defaultGraph().toString());
  }

  static void strings(String name, List<String> items, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart(name);
    for (String item : items) {
      json.writeString(item);
    }
    json.writeEndArray();
  }

  /** Writes the fields of an inconsistency into an open object. */
  static void inconsistency(Inconsistency clash, JsonGenerator json) throws IOException {
    json.writeStringField("rule", clash.rule());
    json.writeStringField("message", clash.message());
    strings("triples", clash.triples().stream().map(NTriples::of).toList(), json);
  }

  /** Writes a change. Its counts are of all triples that pass the filter, listed or not. */
  static void change(
      Change change, @Nullable Predicate<Triple> filter, long limit, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeNumberField("commit", change.commit());
    long added = entries("added", change.added(), filter, limit, json);
    long removed = entries("removed", change.removed(), filter, limit, json);
    json.writeNumberField("addedCount", added);
    json.writeNumberField("removedCount", removed);
    json.writeArrayFieldStart("inconsistencies");
    for (Inconsistency clash :
        change.inconsistencies().stream().limit(Math.max(limit, DEFAULT_LIMIT)).toList()) {
      json.writeStartObject();
      inconsistency(clash, json);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static long entries(
      String name,
      List<Change.Entry> entries,
      @Nullable Predicate<Triple> filter,
      long limit,
      JsonGenerator json)
      throws IOException {
    long count = 0;
    json.writeArrayFieldStart(name);
    for (Change.Entry entry : entries) {
      if (filter == null && count == limit) {
        count = entries.size();
        break;
      } else if ((filter == null || filter.test(entry.triple())) && count++ < limit) {
        json.writeStartObject();
        json.writeStringField("triple", NTriples.of(entry.triple()));
        json.writeBooleanField("inferred", entry.inferred());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    return count;
  }

  /** Writes the fields of a proof into an open object. */
  static void proof(Proof proof, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("steps");
    int id = 0;
    for (Proof.Step step : proof.steps()) {
      json.writeStartObject();
      json.writeNumberField("id", id++);
      json.writeStringField("triple", NTriples.of(step.triple()));
      json.writeBooleanField("asserted", step.asserted());
      strings("graphs", step.graphs().stream().map(NTriples::of).toList(), json);
      json.writeBooleanField("inDefaultGraph", step.inDefaultGraph());
      json.writeStringField("rule", step.rule().orElse(null));
      json.writeArrayFieldStart("premises");
      for (int premise : step.premises()) {
        json.writeNumber(premise);
      }
      json.writeEndArray();
      strings("conditions", step.conditions(), json);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeBooleanField("truncated", proof.truncated());
  }

  static void proofs(String name, List<Proof> proofs, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart(name);
    for (Proof proof : proofs) {
      json.writeStartObject();
      proof(proof, json);
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
