package io.dredge.server.activity;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.EXAMPLE;
import static io.dredge.server.TestServer.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.dredge.server.Endless;
import io.dredge.server.TestServer;
import io.dredge.server.Wire;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Listing and cancelling work that waits on a client, a peer or its own evaluation. */
class ActivityTest {
  private static final String QUERY = "application/sparql-query";
  private static final String UPDATE = "application/sparql-update";
  private static final String ENDLESS = "SELECT * " + Endless.PATTERN;

  private static ServerSocket peer;
  private static TestServer server;

  @BeforeAll
  static void start() throws IOException {
    peer = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
    peer.setSoTimeout(60_000);
    server = TestServer.start(EXAMPLE, "--allow-host", "127.0.0.1:" + peer.getLocalPort());
  }

  @AfterEach
  void nothingIsLeftAndWritesGoOn() throws Exception {
    server.awaitIdle();
    assertThat(server.rows("SELECT ?o { <urn:left> ?p ?o }")).isEmpty();
    server.update("INSERT DATA { [] :still :writes }").expect(204);
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
    peer.close();
  }

  @Test
  void aQueryIsListedAndGetsTheReasonWhenItIsCancelled() throws Exception {
    String text = ENDLESS + " # \"<b>";
    try (Wire query = Wire.post(server, "/sparql", QUERY, text)) {
      await(() -> server.awaitActivity("query").get("text").asText().equals(text));
      JsonNode listed = server.awaitActivity("query");
      assertThat(listed.fieldNames())
          .toIterable()
          .containsExactly("id", "kind", "repository", "user", "seconds", "text");
      assertThat(listed.get("repository").asText()).isEqualTo("default");
      server.cancel("query");
      assertThat(query.rest()).contains(" 503 ", "Cancelled with DELETE /activity/");
      server.send("DELETE", "/activity/" + listed.get("id").asText()).expect(404, "no activity");
    }
  }

  @ParameterizedTest
  @CsvSource({"/statements, update", "/preview, preview"})
  void aCancelledUpdateIsRolledBack(String route, String kind) throws Exception {
    String text = "INSERT DATA { <urn:left> <urn:p> 1 } ; DELETE { ?a ?b ?c } WHERE ";
    try (Wire update = Wire.post(server, DEFAULT + route, UPDATE, text + Endless.PATTERN)) {
      server.cancel(kind);
      assertThat(update.rest()).contains(" 503 ", "Cancelled");
    }
  }

  @Test
  void anUploadThatHasStalledCanBeCancelled() throws Exception {
    String head = Wire.head("POST " + DEFAULT + "/statements HTTP/1.1", "Content-Length: 999");
    try (Wire upload = new Wire(server, head + "<urn:left> <urn:p> 1 .")) {
      server.cancel("upload");
      assertThat(upload.rest()).contains(" 503 ", "Cancelled");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "update, 'LOAD <%s>', false",
    "update, 'LOAD SILENT <%s>', true",
    "query, 'SELECT * { SERVICE <%s> { ?s ?p ?o } }', false",
    "query, 'SELECT * { ?s a ?c SERVICE SILENT <%s> { ?s ?p ?o } }', false",
    "query, 'SELECT * { SERVICE SILENT <%s> { ?s ?p ?o } }', true"
  })
  void waitingForASilentPeerCanBeCancelled(String kind, String text, boolean halfway)
      throws Exception {
    String address = "http://127.0.0.1:" + peer.getLocalPort() + "/";
    String type = kind.equals("query") ? QUERY : UPDATE;
    try (Wire request = Wire.post(server, "/sparql", type, text.replace("%s", address));
        Socket call = peer.accept()) {
      if (halfway) {
        String start =
            "HTTP/1.1 200 OK\r\nContent-Type: application/sparql-results+json\r\n"
                + "Content-Length: 999\r\n\r\n{\"head\": {\"vars\": [\"s\"]}, \"results\": {";
        call.getOutputStream().write(start.getBytes(StandardCharsets.US_ASCII));
      }
      server.cancel(kind);
      assertThat(request.rest()).contains(" 503 ", "Cancelled");
      // The call ends long before the minute of silence that it would otherwise be given.
      call.setSoTimeout(30_000);
      try {
        call.getInputStream().readAllBytes();
      } catch (SocketException reset) {
        assertThat(reset).hasMessageContaining("reset");
      }
    }
  }

  @Test
  void anIdleTransactionCanBeCancelledAndGivesUpItsTurn() throws Exception {
    String open = server.begin("?isolation-level=SERIALIZABLE");
    server.send("PUT", open + "?action=ADD", "text/turtle", "<urn:left> <urn:p> 1 .").expect(200);
    server.cancel("transaction");
    server.send("PUT", open + "?action=COMMIT").expect(503, "rolled back", "Cancelled");
    server.send("DELETE", open).expect(204);
  }

  @Test
  void cancellingATransactionOrRollingItBackStopsItsRequest() throws Exception {
    String open = server.begin("");
    try (Wire query = Wire.post(server, open + "?action=QUERY", QUERY, ENDLESS)) {
      await(() -> server.get("/metrics").body().contains("dredge_queries_running 1.0"));
      server.cancel("transaction");
      assertThat(query.rest()).contains(" 503 ", "Cancelled");
    }
    open = server.begin("");
    try (Wire query = Wire.post(server, open + "?action=QUERY", QUERY, ENDLESS)) {
      await(() -> server.get("/metrics").body().contains("dredge_queries_running 1.0"));
      server.send("DELETE", open).expect(204);
      assertThat(query.rest()).contains(" 503 ", "rolled back");
    }
  }

  @Test
  void aWriterWhoseClientHasGoneDoesNotCommitWhenItsTurnComes() throws Exception {
    String holder = server.begin("?isolation-level=SERIALIZABLE");
    Wire writer = Wire.post(server, "/sparql", UPDATE, "INSERT DATA { <urn:left> <urn:p> 1 }");
    try (writer) {
      server.awaitActivity("update");
    }
    server.send("DELETE", holder).expect(204);
  }

  @ParameterizedTest
  @CsvSource({
    "update, POST, /statements?update=CLEAR+ALL",
    "update, DELETE, /rdf-graphs/service?default",
    "transaction, POST, /transactions?isolation-level=SERIALIZABLE"
  })
  void aBodyThatTheRouteIgnoresDoesNotHideThatTheClientHasGone(
      String kind, String method, String path) throws Exception {
    String holder = server.begin("?isolation-level=SERIALIZABLE");
    String head =
        Wire.head(method + " " + DEFAULT + path + " HTTP/1.1", "Transfer-Encoding: chunked");
    try {
      Wire writer = new Wire(server, head + "0\r\n\r\n");
      try (writer) {
        await(
            () ->
                server
                    .get("/activity")
                    .json()
                    .findValuesAsText("kind")
                    .equals(List.of("transaction", kind)));
      }
      await(() -> server.get("/activity").json().get("activity").size() == 1);
      server.send("PUT", holder + "?action=SIZE").expect(200);
    } finally {
      server.send("DELETE", holder).expect(204);
    }
  }

  @Test
  void deletingARepositoryStopsItsWork() throws Exception {
    server.send("PUT", "/repositories/gone").expect(204);
    server.send("POST", "/repositories/gone/statements", "text/turtle", Endless.numbers(99));
    try (Wire query = Wire.post(server, "/repositories/gone", QUERY, ENDLESS)) {
      await(() -> server.get("/metrics").body().contains("dredge_queries_running 1.0"));
      server.send("DELETE", "/repositories/gone").expect(204);
      assertThat(query.rest()).contains(" 503 ", "being deleted");
    }
  }

  @Test
  void anonymousUsersAreToldApartByAddressAndNamedOnesByName() {
    Owner anonymous = new Owner("", "10.0.0.1");
    assertThat(anonymous.isSameUser(new Owner("", "10.0.0.1"))).isTrue();
    assertThat(anonymous.isSameUser(new Owner("", "10.0.0.2"))).isFalse();
    assertThat(anonymous.isSameUser(new Owner("ann", "10.0.0.1"))).isFalse();
    assertThat(anonymous.isSameUser(Owner.SERVER)).isFalse();
    assertThat(new Owner("ann", "10.0.0.1").isSameUser(new Owner("ann", "10.0.0.2"))).isTrue();
  }
}
