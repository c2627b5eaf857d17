package io.dredge.server.activity;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.Endless;
import io.dredge.server.Run;
import io.dredge.server.TestServer;
import io.dredge.server.Wire;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stopping work that reasons, or waits for another that does. */
class ReasoningActivityTest {
  private static final String RULES = DEFAULT + "/rules";
  private static final String STATEMENTS = DEFAULT + "/statements";
  private static final String NUMBERS = Endless.numbers(99);
  private static final String INSERT = "INSERT DATA { " + NUMBERS + " }";

  private static void assertUnchanged(TestServer server) throws Exception {
    server.awaitIdle();
    assertThat(server.get(DEFAULT + "/status").json().get("commit").asLong()).isEqualTo(1);
    server.update("INSERT DATA { :still :takes :writes }").expect(204);
  }

  private static TestServer withTheRule(TestServer server) {
    server.send("PUT", RULES, "text/plain", Endless.RULE).expect(204);
    return server;
  }

  /** Waits until a writer has the turn, which a second one then has to wait for. */
  private static void awaitReasoning(TestServer server, String kind) throws Exception {
    await(() -> server.awaitActivity(kind).get("seconds").asDouble() > 0.2);
  }

  @ParameterizedTest
  @CsvSource({
    "upload, /statements, text/turtle",
    "update, /statements, application/sparql-update",
    "preview, /preview, application/sparql-update"
  })
  void reasoningEndsWhenItIsCancelledOrItsClientGoes(String kind, String route, String type)
      throws Exception {
    String body = kind.equals("upload") ? NUMBERS : INSERT;
    try (TestServer server = withTheRule(TestServer.start())) {
      try (Wire cancelled = Wire.post(server, DEFAULT + route, type, body)) {
        awaitReasoning(server, kind);
        server.cancel(kind);
        assertThat(cancelled.rest()).contains(" 503 ", "Cancelled");
      }
      try (Wire leaving = Wire.post(server, DEFAULT + route, type, body)) {
        awaitReasoning(server, kind);
      }
      assertUnchanged(server);
    }
  }

  @Test
  void aChangeOfRulesAndTheWritersThatWaitForItCanEachBeCancelled() throws Exception {
    try (TestServer server = TestServer.start()) {
      server.send("POST", STATEMENTS, "text/turtle", NUMBERS).expect(204);
      try (Wire rules = Wire.post(server, RULES, "text/plain", Endless.RULE)) {
        awaitReasoning(server, "rules");
        for (String[] waiter :
            new String[][] {
              {"config", "/config", "{\"ruleset\": \"none\"}"},
              {"transaction", "/transactions?isolation-level=SERIALIZABLE", ""},
              {"upload", "/statements", "<urn:a> <urn:b> 1 ."}
            }) {
          try (Wire waiting = Wire.post(server, DEFAULT + waiter[1], "text/plain", waiter[2])) {
            server.cancel(waiter[0]);
            assertThat(waiting.rest()).contains(" 503 ", "Cancelled");
          }
        }
        server.cancel("rules");
        assertThat(rules.rest()).contains(" 503 ", "Cancelled");
      }
      assertUnchanged(server);
    }
  }

  @Test
  void theCommitOfATransactionCanBeCancelled() throws Exception {
    try (TestServer server = withTheRule(TestServer.start())) {
      String open = server.begin("");
      server.send("PUT", open + "?action=ADD", "text/turtle", NUMBERS).expect(200);
      try (Wire commit = Wire.post(server, open + "?action=COMMIT", "text/plain", "")) {
        await(() -> server.get("/activity").body().contains("COMMIT"));
        server.cancel("transaction");
        assertThat(commit.rest()).contains(" 503 ", "Cancelled");
      }
      assertUnchanged(server);
    }
  }

  @Test
  void aWriteThatRacesWithItsCancellationIsAnsweredAsItEnded(@TempDir Path data) throws Exception {
    try (TestServer server = TestServer.start("--data", data.toString())) {
      CompletableFuture<List<Integer>> statuses =
          CompletableFuture.supplyAsync(
              () ->
                  IntStream.range(0, 150)
                      .mapToObj(i -> server.update("INSERT DATA { :a :b " + i + " }").status())
                      .toList());
      while (!statuses.isDone()) {
        for (String id : server.get("/activity").json().findValuesAsText("id")) {
          server.send("DELETE", "/activity/" + id);
        }
      }
      List<Integer> answers = statuses.get();
      assertThat(answers).isSubsetOf(204, 503);
      assertThat(server.rows("SELECT ?i { :a :b ?i }"))
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(0, answers.size())
                  .filter(i -> answers.get(i) == 204)
                  .mapToObj(Integer::toString)
                  .toList());
    }
  }

  @Test
  void theReasoningTimeoutNamesTheBusiestRule() throws Exception {
    Run.of("serve", "--reasoning-timeout=-1").expect(2, "--reasoning-timeout must be at least 0");
    try (TestServer server = withTheRule(TestServer.start("--reasoning-timeout", "1"))) {
      server.update(INSERT).expect(503, "--reasoning-timeout", "urn:never");
      assertUnchanged(server);
    }
  }

  @Test
  void sigtermStopsReasoningAndItsClientIsTold(@TempDir Path data) throws Exception {
    try (TestServer server = withTheRule(TestServer.fork("--data", data.toString()));
        Wire upload = Wire.post(server, STATEMENTS, "text/turtle", NUMBERS)) {
      awaitReasoning(server, "upload");
      server.process().toHandle().destroy();
      assertThat(upload.rest()).contains(" 503 ", "shutting down");
      assertThat(server.process().waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(server.log()).endsWith("Stopped\n").doesNotContain("WARN", "ERROR");
    }
    assertThat(Run.of("dump", "--data", data).expect(0).out()).isEmpty();
  }
}
