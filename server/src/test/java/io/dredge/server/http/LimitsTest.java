package io.dredge.server.http;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.encode;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.server.Answer;
import io.dredge.server.Packing;
import io.dredge.server.TestServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each limit, on a server with a heap of 128 MB that has to go on serving afterwards. */
class LimitsTest {
  private static final String PRODUCT = "?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o";
  private static final String ENDLESS =
      "{ " + PRODUCT + " FILTER(CONCAT(STR(?c), STR(?f), STR(?i), STR(?l), STR(?o)) = '') }";
  private static final String STATEMENTS = DEFAULT + "/statements";

  private static TestServer tight;
  private static TestServer roomy;

  @BeforeAll
  static void start() throws Exception {
    tight =
        TestServer.fork(
            TestServer.EXAMPLE,
            "--max-body=1M",
            "--max-text=64K",
            "--max-nesting=20",
            "--query-timeout=1",
            "--max-transactions=2",
            "--transaction-timeout=3",
            "--max-waiting-writers=0",
            "--max-subscribers=1",
            "--max-inferred=5000");
    roomy = TestServer.fork(TestServer.EXAMPLE, "--writer-timeout=1", "--max-heap-percent=50");
    // The first query of a cold Java can outlast the short timeout.
    TestServer.await(() -> tight.query("ASK { ?s ?p ?o FILTER('x') }").status() == 200);
  }

  @AfterEach
  void bothStillServeAndHaveLoggedNoStackTrace() throws IOException {
    for (TestServer server : List.of(tight, roomy)) {
      assertThat(server.get(DEFAULT + "/status").json().get("commit").asLong()).isPositive();
      assertThat(server.log()).doesNotContain("\tat ");
    }
  }

  @AfterAll
  static void stop() throws IOException {
    tight.close();
    roomy.close();
  }

  private static boolean isRunning(TestServer server, int queries) {
    return server.get("/metrics").body().contains("dredge_queries_running " + queries + ".0");
  }

  @Test
  void aBodyIsLimitedAsSentAndAsUnpacked() throws IOException {
    long before = tight.size();
    byte[] large = "<urn:a> <urn:b> <urn:c> .\n".repeat(45_000).getBytes(StandardCharsets.UTF_8);
    tight.send("POST", STATEMENTS, large).expect(413, "--max-body");
    HttpRequest.Builder chunked =
        tight
            .request(STATEMENTS)
            .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)));
    new Answer(tight.send(chunked, HttpResponse.BodyHandlers.ofString())).expect(413, "--max-body");
    tight
        .send("POST", STATEMENTS, Packing.gzip(large), "Content-Encoding", "gzip")
        .expect(413, "--max-body");
    tight
        .send("POST", STATEMENTS, Packing.zip(Map.of("passed-over.bin", large)))
        .expect(413, "--max-body");
    assertThat(tight.size()).isEqualTo(before);
  }

  @Test
  void textsAndUrlsAreLimited() throws IOException {
    String padded = "ASK {}" + " ".repeat(70_000);
    assertThat(tight.query(padded).expect(413, "--max-text").header("Connection"))
        .isEqualTo("close");
    tight
        .send("POST", DEFAULT + "/rules", Packing.gzip(padded.getBytes(StandardCharsets.UTF_8)))
        .expect(413, "--max-text");
    tight.get("/sparql?query=" + encode(padded)).expect(414, "POST");
  }

  @Test
  void nestingIsLimited() {
    tight
        .query("ASK " + "{".repeat(21) + "}".repeat(21))
        .expect(400, "line 2, column 25", "--max-nesting");
    tight.query("ASK { FILTER('" + "(".repeat(21) + "') }").expect(200);
    tight
        .send("POST", STATEMENTS, "text/turtle", "<urn:a> <urn:b> " + "(".repeat(30))
        .expect(400, "--max-nesting");
    roomy
        .query("ASK { FILTER" + "(".repeat(490) + "true" + ")".repeat(490) + " }")
        .expect(200, "true");
    roomy
        .send(
            "POST",
            DEFAULT + "/rules",
            "text/plain",
            "a(?x) :- b(?x), FILTER" + "(".repeat(100_000))
        .expect(400);
  }

  @Test
  void inferredFactsAreLimited() {
    tight
        .send(
            "POST",
            DEFAULT + "/rules",
            "text/plain",
            TestServer.PREFIXES + "n(0) . n(?m) :- n(?n), FILTER(?n < 6000), BIND(?n + 1 AS ?m) .")
        .expect(400, "5000", "--max-inferred");
  }

  @Test
  void queriesAndUpdatesTimeOut() {
    long before = tight.size();
    tight.query("SELECT * " + ENDLESS).expect(503, "--query-timeout");
    tight
        .update("INSERT DATA { :x :y :z } ; DELETE { ?a ?b ?c } WHERE " + ENDLESS)
        .expect(503, "--query-timeout");
    assertThat(tight.size()).isEqualTo(before);
    String numbers =
        IntStream.range(0, 300)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" ", " { ", " } "));
    String count =
        "SELECT (COUNT(*) AS ?n) { VALUES ?a"
            + numbers
            + "VALUES ?b"
            + numbers
            + "VALUES ?c"
            + numbers
            + "VALUES ?d"
            + numbers
            + "}";
    roomy.get("/sparql?timeout=1&query=" + encode(count)).expect(503, "timeout parameter");
  }

  @Test
  void anAnswerThatTimesOutHalfwayDoesNotPassForComplete() {
    HttpRequest.Builder request =
        tight.request(
            "/sparql?query=" + encode("SELECT ?a { " + PRODUCT + " }"), "Accept", "text/csv");
    assertThatThrownBy(() -> tight.send(request, HttpResponse.BodyHandlers.discarding()))
        .isInstanceOf(UncheckedIOException.class);
  }

  @Test
  void aQueryStopsWhenItsClientGoesAway() throws Exception {
    try (Socket socket = new Socket("127.0.0.1", roomy.port())) {
      String request =
          "GET /sparql?query="
              + encode("SELECT * " + ENDLESS)
              + " HTTP/1.1\r\nHost: localhost\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
      TestServer.await(() -> isRunning(roomy, 1));
    }
    TestServer.await(() -> isRunning(roomy, 0));
  }

  @Test
  void theShareOfTheHeapCanBeLowered() {
    roomy.query("SELECT * { " + PRODUCT + " } ORDER BY ?o").expect(503, "50% (--max-heap-percent)");
    roomy.update("INSERT DATA { :still :takes :writes }").expect(204);
  }

  @Test
  void openTransactionsAreLimitedAndIdleOnesExpire() throws Exception {
    long before = tight.size();
    String writing = tight.begin("");
    String other = tight.begin("");
    tight.send("POST", DEFAULT + "/transactions").expect(503, "--max-transactions");
    tight.send("DELETE", other).expect(204);
    tight
        .send("PUT", writing + "?action=UPDATE", "application/sparql-update", "CLEAR ALL")
        .expect(200);
    tight.update("INSERT DATA { }").expect(503, "--max-waiting-writers");
    TestServer.await(() -> tight.update("INSERT DATA { }").status() == 204);
    TestServer.await(() -> tight.get("/metrics").body().contains("dredge_transactions_open 0.0"));
    tight.send("PUT", writing + "?action=COMMIT").expect(404, "--transaction-timeout");
    assertThat(tight.size()).isEqualTo(before);
  }

  @Test
  void aWriterWaitsOnlySoLongAndAReaderNotAtAll() {
    String holder = roomy.begin("?isolation-level=SERIALIZABLE");
    roomy.update("CLEAR ALL").expect(503, "--writer-timeout");
    assertThat(roomy.rows("SELECT ?b { ?b a :ElectricBike }")).containsExactly("cargoBike");
    roomy.send("DELETE", holder).expect(204);
  }

  @Test
  void aSlowUploadDoesNotHoldTheWritersTurn() throws IOException {
    try (Socket socket = new Socket("127.0.0.1", tight.port())) {
      String start =
          "POST "
              + STATEMENTS
              + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 999\r\nExpect: 100-continue\r\n\r\n";
      socket.getOutputStream().write(start.getBytes(StandardCharsets.US_ASCII));
      assertThat(socket.getInputStream().readNBytes(12)).asString().endsWith("100");
      tight.update("INSERT DATA { }").expect(204);
    }
  }

  @Test
  void subscribersAreLimitedAndOneThatLeavesMakesRoom() throws Exception {
    try (InputStream first =
        tight
            .send(tight.request(DEFAULT + "/changes"), HttpResponse.BodyHandlers.ofInputStream())
            .body()) {
      assertThat(first.read()).isEqualTo(':');
      tight.get(DEFAULT + "/changes").expect(503, "--max-subscribers");
    }
    TestServer.await(() -> tight.send("HEAD", DEFAULT + "/changes").status() == 200);
  }
}
