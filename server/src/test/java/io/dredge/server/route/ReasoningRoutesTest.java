package io.dredge.server.route;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.PREFIXES;
import static io.dredge.server.TestServer.encode;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.dredge.server.Answer;
import io.dredge.server.TestServer;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReasoningRoutesTest {
  private static final String RULES = DEFAULT + "/rules";
  private static final String TYPE = "<" + RDF.TYPE + ">";

  private TestServer server;

  @BeforeEach
  void start() throws IOException {
    server = TestServer.start(TestServer.EXAMPLE, "--keep-changes", "3", "--max-inferred", "5000");
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private static String shop(String name) {
    return "<http://example.org/shop#" + name + ">";
  }

  private static String typed(String thing, String type) {
    return shop(thing) + " " + TYPE + " " + shop(type);
  }

  private Answer explain(String thing, String type, String more) {
    return server.get(
        DEFAULT
            + "/explain?subj="
            + encode(shop(thing))
            + "&pred="
            + encode(TYPE)
            + "&obj="
            + encode(shop(type))
            + more);
  }

  @Test
  void rulesAreAddedRemovedAndReplaced() {
    String cheap = PREFIXES + ":Cheap[?b] :- :price[?b, ?p], FILTER(?p < 1000) .";
    server.send("POST", RULES, "application/x.datalog", cheap).expect(204);
    assertThat(server.rows("SELECT ?b { ?b a :Cheap, :ForSale }")).containsExactly("cityBike");
    server.get(RULES).expect(200, "Cheap", "ForSale");
    server.send("DELETE", RULES, "text/plain", cheap).expect(204);
    assertThat(server.rows("SELECT ?b { ?b a :Cheap }")).isEmpty();
    server.send("PUT", RULES, "text/plain", cheap).expect(204);
    assertThat(server.rows("SELECT ?b { ?b a :ForSale }")).isEmpty();
    server.send("DELETE", RULES).expect(204);
    assertThat(server.get(RULES).expect(200).body()).isBlank();
    server.get(RULES + "?generated=true").expect(200, "cax-sco", "ElectricBike");
  }

  @Test
  void refusedRulesLeaveTheOldOnesInForce() {
    String before = server.get(RULES).body();
    server
        .send("PUT", RULES, "text/plain", PREFIXES + ":A[?x] :- :B[?y] .")
        .expect(400, "line 2, column ", "?x");
    server
        .send("POST", RULES, "text/plain", PREFIXES + ":Recalled[?x] :- :ForSale[?x] .")
        .expect(400, "ForSale");
    server
        .send(
            "POST",
            RULES,
            "text/plain",
            PREFIXES + ":n[:a, 0] . :n[?x, ?m] :- :n[?x, ?n], BIND(?n + 1 AS ?m) .")
        .expect(400, "--max-inferred", "BIND");
    server.send("POST", RULES, "image/png", "").expect(415);
    assertThat(server.get(RULES).body()).isEqualTo(before);
  }

  @Test
  void theStatusHasTheWorkOfTheLastCommit() {
    JsonNode before = server.get(DEFAULT + "/status").json();
    server.update("DELETE DATA { :cellRecall :recalls :cell }").expect(204);
    JsonNode after = server.get(DEFAULT + "/status").json();
    JsonNode last = after.get("lastCommit");
    assertThat(after.fieldNames())
        .toIterable()
        .contains("rules", "strata", "ruleset", "algorithm", "warnings");
    assertThat(after.get("commit").asLong()).isEqualTo(before.get("commit").asLong() + 1);
    assertThat(after.get("explicit").asLong()).isEqualTo(server.size());
    assertThat(last.get("inferredAdded").asLong()).as("the cargo bike is for sale").isEqualTo(1);
    assertThat(after.get("inferred").asLong())
        .isEqualTo(before.get("inferred").asLong() + 1 - last.get("inferredRemoved").asLong());
    assertThat(last.get("millis").isFloatingPointNumber()).isTrue();
    assertThat(last.fieldNames())
        .toIterable()
        .contains("overdeleted", "ruleInstances", "backwardSteps");
    assertThat(last.get("profile").findValuesAsText("rule"))
        .anyMatch(rule -> rule.contains("Recalled"));
  }

  @Test
  void anInconsistencyIsListedOrRejected() {
    String clash = "DATA { :cityBike a :Motor }";
    server.update("INSERT " + clash).expect(204);
    JsonNode found =
        server.get(DEFAULT + "/inconsistencies?proofs=true").json().at("/inconsistencies/0");
    assertThat(found.get("rule").asText()).isEqualTo("cax-dw");
    assertThat(found.get("triples"))
        .extracting(JsonNode::asText)
        .contains(typed("cityBike", "Part"));
    assertThat(found.get("proofs").findValuesAsText("triple")).contains(typed("cityBike", "Motor"));
    server.update("DELETE " + clash).expect(204);
    server
        .send("POST", DEFAULT + "/config", "application/json", "{\"rejectInconsistent\": true}")
        .expect(204);
    server.update("INSERT " + clash).expect(409, "cax-dw");
    assertThat(server.get(DEFAULT + "/inconsistencies").json().get("inconsistencies")).isEmpty();
  }

  @Test
  void aProofStartsAtItsGoalAndEndsInAssertedTriples() {
    JsonNode steps = explain("cargoBike", "Affected", "").json().get("steps");
    assertThat(steps.get(0).get("triple").asText()).isEqualTo(typed("cargoBike", "Affected"));
    assertThat(steps)
        .allMatch(step -> step.get("asserted").asBoolean() == step.get("premises").isEmpty());
    assertThat(steps.findValuesAsText("triple"))
        .contains(shop("cellRecall") + " " + shop("recalls") + " " + shop("cell"));
    assertThat(explain("cityBike", "ForSale", "").json().at("/steps/0/conditions/0").asText())
        .contains("Affected");
    assertThat(explain("cityBike", "Product", "&proofs=2").json().get("alternatives")).hasSize(1);
    assertThat(explain("cityBike", "ForSale", "&proofs=2").json().get("alternatives")).isEmpty();
    explain("cityBike", "Affected", "").expect(404, "does not hold");
    server.get(DEFAULT + "/explain?subj=a&pred=b&obj=c").expect(400, "subj");
  }

  @Test
  void aPreviewIsWhatTheCommitThenDoes() {
    String update = "INSERT DATA { :padRecall :recalls :brakePad }";
    String status = server.get(DEFAULT + "/status").body();
    JsonNode preview =
        server
            .send("POST", DEFAULT + "/preview", "application/sparql-update", PREFIXES + update)
            .json();
    JsonNode capped =
        server
            .send(
                "POST",
                DEFAULT + "/preview?limit=1",
                "application/sparql-update",
                PREFIXES + update)
            .json();
    assertThat(server.get(DEFAULT + "/status").body()).isEqualTo(status);
    assertThat(preview.get("removed").findValuesAsText("triple"))
        .containsExactlyInAnyOrder(typed("cityBike", "ForSale"), typed("roadBike", "ForSale"));
    assertThat(capped.get("added")).hasSize(1);
    assertThat(capped.get("addedCount").asInt()).isEqualTo(preview.get("added").size());
    try (Stream<String> feed = follow("")) {
      server.update(update).expect(204);
      JsonNode change = events(feed, 1).get(2L);
      assertThat(change.get("added")).containsExactlyInAnyOrderElementsOf(preview.get("added"));
      assertThat(change.get("removed")).containsExactlyInAnyOrderElementsOf(preview.get("removed"));
    }
  }

  @Test
  void theFeedResumesFiltersAndSaysWhenChangesAreGone() {
    for (String bike : List.of("a", "b", "c", "d")) {
      server.update("INSERT DATA { :" + bike + " a :Bike }").expect(204);
    }
    try (Stream<String> feed = follow("?since=2&obj=" + encode(shop("ForSale")))) {
      Map<Long, JsonNode> events = events(feed, 3);
      assertThat(events.keySet()).containsExactly(3L, 4L, 5L);
      assertThat(events.get(3L).findValuesAsText("triple")).containsExactly(typed("b", "ForSale"));
    }
    try (Stream<String> feed = follow("?since=2", "Last-Event-ID", "4")) {
      assertThat(events(feed, 1).keySet()).containsExactly(5L);
    }
    server.get(DEFAULT + "/changes?since=1").expect(410, "--keep-changes");
    server.get(DEFAULT + "/changes?since=6").expect(410);
    server.get(DEFAULT + "/changes?since=x").expect(400);
  }

  @Test
  void aSubscriberThatStopsReadingHoldsUpNoCommitAndIsToldWhatItMissed() {
    String large = "x".repeat(1 << 20);
    try (Stream<String> feed = follow("")) {
      for (int i = 0; i < 30; i++) {
        server
            .send(
                "POST",
                DEFAULT + "/statements",
                "application/n-triples",
                "<urn:a" + i + "> <urn:p> \"" + large + "\" .")
            .expect(204);
      }
      assertThat(
              feed.filter(line -> line.startsWith("event:") || line.equals("id: 31")).findFirst())
          .contains("event: gone");
    }
  }

  private Stream<String> follow(String query, String... headers) {
    HttpResponse<Stream<String>> response =
        server.send(
            server.request(DEFAULT + "/changes" + query, headers),
            HttpResponse.BodyHandlers.ofLines());
    assertThat(response.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("text/event-stream");
    return response.body();
  }

  private static Map<Long, JsonNode> events(Stream<String> feed, int count) {
    Iterator<String> lines =
        feed.filter(line -> line.startsWith("id: ") || line.startsWith("data: "))
            // The first id says where the feed starts, and has no data.
            .skip(1)
            .iterator();
    Map<Long, JsonNode> events = new LinkedHashMap<>();
    while (events.size() < count) {
      events.put(
          Long.parseLong(lines.next().substring(4)), Answer.parse(lines.next().substring(6)));
    }
    return events;
  }
}
