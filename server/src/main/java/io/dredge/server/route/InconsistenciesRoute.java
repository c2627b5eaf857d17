package io.dredge.server.route;

import com.fasterxml.jackson.core.JsonGenerator;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Inconsistency;
import io.dredge.sail.Proof;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Route;
import java.io.IOException;
import java.util.List;

/** {@code inconsistencies}, on request with a proof for each triple involved. */
record InconsistenciesRoute(Backend backend) implements Route {
  @Override
  public void handle(Exchange exchange) throws IOException {
    DredgeSail sail = backend.repository(exchange).sail();
    long limit = exchange.parameters().number("limit", Long.MAX_VALUE);
    boolean proofs = exchange.parameters().flag("proofs", false);
    List<Inconsistency> all = sail.inconsistencies();
    try (JsonGenerator json = Json.answer(exchange)) {
      json.writeStartObject();
      json.writeArrayFieldStart("inconsistencies");
      for (Inconsistency clash : all.subList(0, (int) Math.min(limit, all.size()))) {
        json.writeStartObject();
        Json.inconsistency(clash, json);
        if (proofs) {
          Json.proofs("proofs", proofs(sail, clash), json);
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      if (exchange.parameters().has("limit")) {
        json.writeNumberField("count", all.size());
      }
      json.writeEndObject();
    }
  }

  private static List<Proof> proofs(DredgeSail sail, Inconsistency clash) {
    return clash.triples().stream()
        .flatMap(each -> sail.explain(each.subject(), each.predicate(), each.object()).stream())
        .toList();
  }
}
