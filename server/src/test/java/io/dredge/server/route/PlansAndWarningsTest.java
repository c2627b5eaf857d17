package io.dredge.server.route;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.PREFIXES;
import static io.dredge.server.TestServer.encode;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.dredge.server.Answer;
import io.dredge.server.Run;
import io.dredge.server.TestServer;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PlansAndWarningsTest {
  private static final String BIKES = PREFIXES + "SELECT ?b { ?b a :Bike }";
  private static final String PLAN = DEFAULT + "/plan?query=" + encode(BIKES);

  @AutoClose private static TestServer server;

  @BeforeAll
  static void start() throws IOException {
    server = TestServer.start(TestServer.EXAMPLE);
  }

  @Test
  void aPlanHasEstimatesAndNoRealRows() {
    Answer text = server.get(PLAN).expect(200, "Bike", "resultSizeEstimate");
    assertThat(text.header("Content-Type")).startsWith("text/plain");
    assertThat(text.body()).doesNotContain("resultSizeActual");
    server
        .send("POST", DEFAULT + "/plan", "application/sparql-query", BIKES)
        .expect(200, text.body());
  }

  @Test
  void anAnalysedPlanHasTheRowsThatTheRequestWouldGet() {
    JsonNode all = server.get(PLAN + "&analyse=true", "Accept", "application/json").json();
    assertThat(all.get("resultSizeActual").asInt()).isEqualTo(3);
    assertThat(all.has("totalTimeActual")).isTrue();
    JsonNode one = server.get(PLAN + "&analyse=true&limit=1", "Accept", "application/json").json();
    assertThat(one.get("resultSizeActual").asInt()).isEqualTo(1);
  }

  @Test
  void aPlanIsRefusedWhereItsQueryWouldBe() {
    server.get(DEFAULT + "/plan").expect(400);
    server.get(DEFAULT + "/plan?query=" + encode("CLEAR ALL")).expect(400, "MALFORMED QUERY");
    server
        .get(DEFAULT + "/plan?query=" + encode("ASK { SERVICE ?s { } }"))
        .expect(403, "--allow-host");
    server.get("/repositories/nope/plan").expect(404);
    server.get(PLAN, "Accept", "image/png").expect(406);
  }

  @Test
  void anUnknownFunctionIsAWarningAndNoFailure() {
    Answer rows = server.query("SELECT ?x ?y { BIND(:nope(1) AS ?x) BIND(1/0 AS ?y) }").expect(200);
    assertThat(rows.body()).isEqualTo("x,y\r\n,\r\n");
    assertThat(rows.header("Dredge-Warning")).contains("http://example.org/shop#nope");
    assertThat(
            server
                .update("INSERT { :a :b ?x } WHERE { BIND(:nope() AS ?x) }")
                .expect(204)
                .header("Dredge-Warning"))
        .contains("#nope");
    assertThat(server.query("ASK {}").expect(200).header("Dredge-Warning")).isEmpty();
  }

  @Test
  void warningsAreFewShortAndAscii() {
    String calls =
        IntStream.range(0, 500)
            .mapToObj(
                i -> "FILTER(<urn:f" + i + "\u010d\u010aSet-Cookie:" + "x".repeat(400) + ">())")
            .collect(Collectors.joining(" "));
    Answer answer = server.query("ASK { " + calls + " }").expect(200);
    assertThat(answer.header("Set-Cookie")).isEmpty();
    assertThat(answer.response().headers().allValues("Dredge-Warning"))
        .hasSize(8)
        .allMatch(value -> value.matches("[ -~]{1,300}"));
  }

  @Test
  void theCommandLinePrintsPlansAndWarnings() {
    String query = "SELECT ?b { ?b a :Bike FILTER(!BOUND(?b) || :nope(?b) || true) }";
    Run plan = Run.of("query", "--plan", "-e", query, TestServer.EXAMPLE);
    assertThat(plan.out()).contains("resultSizeEstimate").doesNotContain("resultSizeActual");
    assertThat(plan.err()).containsOnlyOnce("warning: ").contains("#nope");
    Run analysed =
        Run.of("query", "--analyse", "--format", "json", "-e", query, TestServer.EXAMPLE);
    assertThat(Answer.parse(analysed.out()).get("resultSizeActual").asInt()).isEqualTo(3);
  }
}
