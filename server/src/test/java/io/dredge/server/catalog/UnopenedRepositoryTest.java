package io.dredge.server.catalog;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.EXAMPLE;
import static io.dredge.server.TestServer.await;
import static io.dredge.server.TestServer.encode;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.Endless;
import io.dredge.server.Planted;
import io.dredge.server.Run;
import io.dredge.server.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Repositories that do not open, in a server and on the command line. */
class UnopenedRepositoryTest {
  private static final String BAD = "/repositories/bad";
  private static final String JSON = "application/json";

  @TempDir Path folder;

  private Path data() {
    return folder.resolve("data");
  }

  private static String state(TestServer server, String repository) {
    return server.get(repository + "/status").json().get("state").asText();
  }

  private static void assertDataComesOut(TestServer server, String rules) {
    assertThat(server.get(BAD + "/statements?infer=false").expect(200).body().lines())
        .hasSize(Planted.SIZE);
    server.get(BAD + "/size").expect(200, Integer.toString(Planted.SIZE));
    server.get(BAD + "?infer=false&query=" + encode("ASK { ?s ?p 7 }")).expect(200, "true");
    server.get(BAD + "/rules").expect(200, rules);
    server.get(BAD + "/config").expect(200, "owl2-rl");
    server.get(BAD + "/backup").expect(200, rules);
  }

  @Test
  void refusedRulesAreReportedAndCanBeReplacedWhileTheOthersAreServed() throws IOException {
    Planted.repository(data(), "bad", Planted.CYCLE);
    try (TestServer server = TestServer.start("--data", data().toString())) {
      server.update("INSERT DATA { :a :b :c }").expect(204);
      server.get("/health").expect(200, "OK\n", "not open: 1");
      server.get("/metrics").expect(200, "dredge_repositories_unopened 1.0");
      server
          .get("/repositories", "Accept", "text/csv")
          .expect(200, ",bad,,false,false,", "urn:Odd");
      server.get(BAD + "/status").expect(200, "failed", "urn:Odd");
      server.get(BAD + "/statements").expect(503, "urn:Odd", "infer=false", "rules or config");
      server.send("POST", BAD + "/statements", "text/turtle", "").expect(503, "urn:Odd");
      server.send("PUT", BAD).expect(409);
      assertDataComesOut(server, Planted.CYCLE);

      server.send("POST", BAD + "/config", JSON, "{\"ruleset\": \"none\"}").expect(400, "urn:Odd");
      server.send("PUT", BAD + "/rules", "text/plain", "oops").expect(400, "line 1");
      assertThat(state(server, BAD)).isEqualTo("failed");
      server.send("DELETE", BAD + "/rules", "text/plain", Planted.CYCLE).expect(204);
      server.send("POST", BAD + "/statements", "text/turtle", "<urn:x> a <urn:A> .").expect(204);
      assertThat(server.get("/health").body()).isEqualTo("OK\n");
    }
    try (TestServer server = TestServer.start("--data", data().toString())) {
      server.get(BAD + "?query=" + encode("ASK { <urn:x> a <urn:B> }")).expect(200, "true");
    }
  }

  @Test
  void anotherRulesetOpensItAndADamagedOneCanBeDeleted() throws IOException {
    Planted.repository(data(), "bad", Planted.CYCLE_BY_AXIOM);
    Files.writeString(Planted.repository(data(), "default", "").resolve("FORMAT"), "garbage");
    try (TestServer server = TestServer.start("--data", data().toString(), EXAMPLE)) {
      server.query("ASK {}").expect(503, "FORMAT is damaged");
      server.get(DEFAULT + "/backup").expect(500, "FORMAT is damaged");
      server.send("DELETE", DEFAULT).expect(204);
      assertThat(data().resolve("repositories/default")).doesNotExist();
      server
          .send("POST", BAD + "/config", JSON, "{\"ruleset\": \"none\", \"title\": \"T\"}")
          .expect(204);
      server.get(BAD + "/config").expect(200, "none", "\"T\"");
      assertThat(state(server, BAD)).isEqualTo("open");
    }
  }

  @Test
  void anOpeningThatFillsTheHeapOrNeverEndsKeepsNobodyWaiting() throws Exception {
    Planted.repository(data(), "bad", Endless.RULE);
    Planted.repository(data(), "a-full-heap", Planted.GROWING);
    try (TestServer server = TestServer.fork(List.of("-Xmx64m"), "--data", data().toString())) {
      await(() -> state(server, "/repositories/a-full-heap").equals("failed"));
      server.get("/repositories/a-full-heap/status").expect(200, "heap");
      server.update("INSERT DATA { :a :b :c }").expect(204);
      assertThat(state(server, BAD)).isEqualTo("opening");
      assertDataComesOut(server, Endless.RULE);

      server.send("PUT", BAD + "/rules", "text/plain", Planted.CYCLE).expect(400);
      assertThat(server.awaitActivity("opening").get("repository").asText()).isEqualTo("bad");
      server.send("DELETE", "/repositories/a-full-heap/rules").expect(204);
      server.get("/repositories/a-full-heap/statements").expect(200);

      server.process().toHandle().destroy();
      assertThat(server.process().waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(server.log()).endsWith("Stopped\n");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {Planted.CYCLE, Planted.GROWING, Endless.RULE})
  void theCommandLineDumpsItAndReplacesItsRules(String rules) throws IOException {
    Planted.repository(data(), "default", rules);
    Run.of("dump", "--data", data(), "--ruleset", "owl2-rl", "-o", folder + "/out/").expect(0);
    assertThat(Files.readAllLines(folder.resolve("out/data.nq"))).hasSize(Planted.SIZE);
    assertThat(folder.resolve("out/rules.dlog")).hasContent(rules);
    Run asserted = Run.of("query", "--data", data(), "--no-infer", "-e", "ASK { ?s ?p 7 }");
    assertThat(asserted.expect(0).out()).isEqualTo("true\n");

    Path sound = Files.writeString(folder.resolve("new.dlog"), "<urn:A>[?x] :- <urn:n>[?x, 7] .");
    Run.of("load", "--data", data(), "--replace-rules", sound).expect(0);
    assertThat(
            Run.of("query", "--data", data(), "-e", "ASK { <urn:s7> a <urn:B> }").expect(0).out())
        .isEqualTo("true\n");
  }

  @Test
  void theCommandLineNamesTheWayOutAndChangesTheRuleset() throws IOException {
    Planted.repository(data(), "default", Planted.CYCLE_BY_AXIOM);
    Run.of("check", "--data", data()).expect(2, "urn:B", "dredge dump", "--ruleset");
    Run.of("check", "--data", data(), "--ruleset", "none", "--read-only").expect(0);
    Run.of("check", "--data", data()).expect(2);
    Run.of("load", "--data", data(), "--ruleset", "none").expect(0, "Changed the", "--read-only");
    Run.of("check", "--data", data()).expect(0);
  }
}
