package io.dredge.server.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.dredge.server.TestServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** LOAD and SERVICE against two loopback mocks, of which the server may reach one. */
class ReachTest {
  private static final AtomicInteger UNLISTED_HITS = new AtomicInteger();
  private static final String ROW =
      "{\"head\":{\"vars\":[\"x\"]},\"results\":{\"bindings\":[{\"x\":{\"type\":\"literal\",\"value\":\"remote\"}}]}}";

  @TempDir static Path folder;
  private static Path allowed;
  private static HttpServer listed;
  private static HttpServer unlisted;
  private static TestServer server;

  private static String url(HttpServer mock, String path) {
    return "http://127.0.0.1:" + mock.getAddress().getPort() + path;
  }

  private static void answer(
      HttpExchange exchange, int status, String header, String value, String body)
      throws IOException {
    try (exchange) {
      exchange.getResponseHeaders().add(header, value);
      exchange.sendResponseHeaders(status, 0);
      exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
    }
  }

  @BeforeAll
  static void start() throws IOException {
    listed = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    unlisted = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    listed.createContext(
        "/data",
        call -> answer(call, 200, "Content-Type", "text/turtle", "<urn:a> <urn:from> 'web' ."));
    listed.createContext(
        "/sparql",
        call -> answer(call, 200, "Content-Type", "application/sparql-results+json", ROW));
    listed.createContext(
        "/blank",
        call ->
            answer(
                call,
                200,
                "Content-Type",
                "application/sparql-results+json",
"""
{"head":{"vars":["x","y"]},"results":{"bindings":[
  {"x":{"type":"bnode","value":"b0"},"y":{"type":"bnode","value":"b0"}}]}}"""));
    listed.createContext("/moved", call -> answer(call, 302, "Location", "/data", ""));
    listed.createContext("/away", call -> answer(call, 307, "Location", url(unlisted, "/"), ""));
    unlisted.createContext(
        "/", call -> answer(call, 200, "Hits", "" + UNLISTED_HITS.incrementAndGet(), ""));
    listed.createContext("/circle", call -> answer(call, 302, "Location", "/circle", ""));
    listed.createContext(
        "/large",
        call ->
            answer(call, 200, "Content-Type", "text/turtle", "<urn:a> <urn:b> 1 .\n".repeat(9000)));
    listed.createContext("/silent", call -> {});
    listed.start();
    unlisted.start();
    allowed = Files.createDirectory(folder.resolve("allowed"));
    Files.writeString(allowed.resolve("in.ttl"), "<urn:a> <urn:from> 'file' .");
    Files.writeString(allowed.resolve("broken.ttl"), "<urn:a> <urn:from> 'half' . oops");
    Files.createSymbolicLink(
        allowed.resolve("link.ttl"),
        Files.writeString(folder.resolve("allowed.ttl"), "<urn:a> <urn:from> 'outside' ."));
    server =
        TestServer.fork(
            "--max-body=64K",
            "--lenient",
            "--allow-dir",
            allowed.toString(),
            "--allow-host",
            "127.0.0.1:" + listed.getAddress().getPort());
  }

  @AfterEach
  void nothingReachedTheUnlistedMock() {
    assertThat(UNLISTED_HITS).hasValue(0);
    server.update("CLEAR ALL").expect(204);
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
    listed.stop(0);
    unlisted.stop(0);
  }

  @Test
  void loadReadsListedDirectoriesAndNothingBesideThem() {
    server.update("LOAD <" + allowed.toUri() + "in.ttl> INTO GRAPH :g").expect(204);
    for (String escape :
        List.of("../allowed.ttl", "%2E%2E/allowed.ttl", "link.ttl", "../missing.ttl")) {
      server.update("LOAD <" + allowed.toUri() + escape + ">").expect(403, "--allow-dir");
    }
    server.update("LOAD <jar:" + allowed.toUri() + "in.zip!/in.ttl>").expect(403);
    server.update("LOAD <" + allowed.toUri() + "missing.ttl>").expect(400, "no such file");
    server.update("LOAD <" + allowed.toUri() + "broken.ttl>").expect(400, "broken.ttl, line 1");
    server.update("LOAD SILENT <" + allowed.toUri() + "broken.ttl>").expect(204);
    assertThat(server.rows("SELECT ?o { ?s ?p ?o }")).containsExactly("file");
    assertThat(server.rows("SELECT ?g { GRAPH ?g { ?s ?p ?o } }")).containsExactly("g");
  }

  @Test
  void loadFollowsRedirectsOnlyToListedHosts() {
    server.update("LOAD <" + url(listed, "/moved") + ">").expect(204);
    assertThat(server.rows("SELECT ?o { ?s ?p ?o }")).containsExactly("web");
    server.update("LOAD <" + url(listed, "/away") + ">").expect(403, "--allow-host");
    server.update("LOAD <" + url(unlisted, "/") + ">").expect(403, "--allow-host");
    server.update("LOAD <" + url(listed, "/missing") + ">").expect(400, "404");
  }

  @Test
  void aListedHostCannotSendTooMuchOrInCircles() {
    server.update("LOAD <" + url(listed, "/large") + ">").expect(413, "--max-body");
    server.update("LOAD <" + url(listed, "/circle") + ">").expect(400, "Cannot LOAD");
    assertThat(server.size()).isZero();
  }

  @Test
  void aListedHostThatStaysSilentIsGivenUp() {
    assumeTrue(Boolean.getBoolean("dredge.long"), "It waits a minute. Run with -Ddredge.long=true");
    server.update("LOAD <" + url(listed, "/silent") + ">").expect(400, "timed out");
  }

  @Test
  void whatLoadLetsThroughIsLogged() throws IOException {
    Path untidy =
        Files.writeString(allowed.resolve("untidy.ttl"), "<http://e.org/a|b> <urn:p> 1 .");
    server.update("LOAD <" + untidy.toUri() + ">").expect(204);
    assertThat(server.log()).contains("let through: malformed IRI <http://e.org/a|b>");
  }

  @Test
  void aBlankNodeLabelHoldsWithinOneAnswerOfAService() {
    String call = "{ SERVICE <" + url(listed, "/blank") + "> { ?x ?p ?y } }";
    assertThat(
            server.rows(
                "SELECT (COUNT(DISTINCT ?x) AS ?n) { "
                    + call
                    + " UNION "
                    + call
                    + " FILTER(?x = ?y) }"))
        .containsExactly("2");
  }

  @Test
  void serviceCallsOnlyListedHosts() {
    assertThat(server.rows("SELECT ?x { SERVICE <" + url(listed, "/sparql") + "> { ?x ?p ?o } }"))
        .containsExactly("remote");
    server
        .query("SELECT ?x { SERVICE <" + url(listed, "/away") + "> { ?x ?p ?o } }")
        .expect(403, "--allow-host");
    server
        .query("SELECT ?x { VALUES ?at { <" + url(unlisted, "/") + "> } SERVICE ?at { ?x ?p ?o } }")
        .expect(403, "--allow-host");
  }

  @Test
  void aServiceThatFailsIsNamed() {
    server
        .query("SELECT ?x { SERVICE <" + url(listed, "/missing") + "> { ?x ?p ?o } }")
        .expect(400, "SERVICE <" + url(listed, "/missing") + ">: ");
  }
}
