package io.dredge.server.route;

import com.fasterxml.jackson.core.JsonGenerator;
import io.dredge.sail.Status;
import io.dredge.server.catalog.UnopenedRepository;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Route;
import java.io.IOException;

/** {@code status}: counts, settings, warnings, and what the last commit cost. */
record StatusRoute(Backend backend) implements Route {
  @Override
  public void handle(Exchange exchange) throws IOException {
    if (backend.entry(exchange) instanceof UnopenedRepository unopened) {
      try (JsonGenerator json = Json.answer(exchange)) {
        json.writeStartObject();
        json.writeStringField("state", unopened.isOpening() ? "opening" : "failed");
        json.writeStringField("reason", unopened.reason());
        json.writeEndObject();
      }
      return;
    }
    Status status = backend.repository(exchange).sail().status();
    try (JsonGenerator json = Json.answer(exchange)) {
      json.writeStartObject();
      json.writeStringField("state", "open");
      json.writeNumberField("commit", status.commit());
      json.writeNumberField("explicit", status.explicit());
      json.writeNumberField("inferred", status.inferred());
      json.writeNumberField("rules", status.rules());
      json.writeNumberField("strata", status.strata());
      Json.settings(status.settings(), json);
      Json.strings("warnings", status.warnings(), json);
      json.writeObjectFieldStart("lastCommit");
      lastCommit(status.lastCommit(), json);
      json.writeEndObject();
      json.writeEndObject();
    }
  }

  private static void lastCommit(Status.LastCommit last, JsonGenerator json) throws IOException {
    json.writeNumberField("millis", last.millis());
    json.writeNumberField("inferredAdded", last.inferredAdded());
    json.writeNumberField("inferredRemoved", last.inferredRemoved());
    json.writeNumberField("overdeleted", last.overdeleted());
    json.writeNumberField("ruleInstances", last.ruleInstances());
    json.writeNumberField("backwardSteps", last.backwardSteps());
    json.writeArrayFieldStart("profile");
    for (Status.RuleWork work : last.profile()) {
      json.writeStartObject();
      json.writeStringField("rule", work.rule());
      json.writeStringField("name", work.name().orElse(null));
      json.writeNumberField("instances", work.instances());
      json.writeNumberField("steps", work.steps());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
