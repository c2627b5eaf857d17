package io.dredge.server.route;

import com.fasterxml.jackson.core.JsonGenerator;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Proof;
import io.dredge.sail.Triple;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Parameters;
import io.dredge.server.http.Route;
import io.dredge.server.input.TermParser;
import java.io.IOException;
import java.util.List;

/** {@code explain}: why a triple holds. {@code proofs=N} asks for further reasons. */
record ExplainRoute(Backend backend) implements Route {
  private static final int MOST_PROOFS = 100;

  @Override
  public void handle(Exchange exchange) throws IOException {
    DredgeSail sail = backend.repository(exchange).sail();
    Parameters parameters = exchange.parameters();
    Triple goal =
        new Triple(
            TermParser.term(parameters.required("subj"), "subj"),
            TermParser.term(parameters.required("pred"), "pred"),
            TermParser.term(parameters.required("obj"), "obj"));
    long most = parameters.number("proofs", 1);
    if (most < 1 || most > MOST_PROOFS) {
      throw Refusal.Kind.BAD_REQUEST.because("proofs must be from 1 to " + MOST_PROOFS);
    }
    exchange.job().describe("proof", goal.toString());
    List<Proof> proofs = sail.explain(goal.subject(), goal.predicate(), goal.object(), (int) most);
    if (proofs.isEmpty()) {
      throw Refusal.Kind.NOT_FOUND.because("This triple does not hold: " + goal);
    }
    try (JsonGenerator json = Json.answer(exchange)) {
      json.writeStartObject();
      Json.proof(proofs.get(0), json);
      if (parameters.has("proofs")) {
        Json.proofs("alternatives", proofs.subList(1, proofs.size()), json);
      }
      json.writeEndObject();
    }
  }
}
