package io.dredge.server.http;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.encode;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.TestServer;
import io.dredge.server.Wire;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.TestAbortedException;

/** An answer that fails halfway never looks whole, however the connection is to end. */
class CutShortTest {
  private static final String LAST_CHUNK = "\r\n0\r\n\r\n";
  private static final String ENDLESS_ROWS =
      "/sparql?timeout=1&query=" + encode("SELECT ?a { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }");

  private static TestServer server;

  @BeforeAll
  static void start() throws IOException {
    server = TestServer.start("--ruleset", "none");
    // More than the buffers of a socket hold, so that a client that stalls stalls the server.
    String data =
        IntStream.range(0, 1200)
            .mapToObj(i -> "<urn:s" + i + "> <urn:p> \"" + i + "x".repeat(10_000) + "\" .\n")
            .collect(Collectors.joining());
    server.send("POST", DEFAULT + "/statements", "application/n-triples", data).expect(204);
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @ParameterizedTest
  @CsvSource({"/statements, export", "/backup, backup", "?query=SELECT*%7B?s?p?o%7D, query"})
  void aCancelledAnswerLacksItsLastChunkEvenIfTheConnectionIsToClose(String route, String kind)
      throws Exception {
    try (Wire whole = Wire.get(server, DEFAULT + route, "HTTP/1.1", "Connection: close")) {
      assertThat(whole.rest().endsWith(LAST_CHUNK)).isTrue();
    }
    server.awaitIdle();
    try (Wire cut = Wire.get(server, DEFAULT + route, "HTTP/1.1", "Connection: close")) {
      assertThat(cut.readThrough("\r\n\r\n")).contains(" 200 ", "Transfer-Encoding: chunked");
      server.cancel(kind);
      assertThat(cut.rest().endsWith(LAST_CHUNK)).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"/statements, export", "/backup, backup", "?query=SELECT*%7B?s?p?o%7D, query"})
  void withoutChunksAnAnswerStatesItsLength(String route, String kind) throws Exception {
    int length;
    try (Wire whole = Wire.get(server, DEFAULT + route, "HTTP/1.0")) {
      String head = whole.readThrough("\r\n\r\n");
      length = whole.rest().length();
      assertThat(head).contains("Content-Length: " + length + "\r\n");
    }
    server.awaitIdle();
    try (Wire cut = Wire.get(server, DEFAULT + route, "HTTP/1.0")) {
      assertThat(cut.readThrough("\r\n\r\n")).contains("Content-Length: " + length + "\r\n");
      server.cancel(kind);
      assertThat(cut.rest().length()).isLessThan(length);
    }
  }

  @ParameterizedTest
  @CsvSource({"-HConnection:close, 18", "--http1.0, 22"})
  void curlFailsOnAQueryThatTimesOutHalfway(String option, int status) throws Exception {
    Process curl;
    try {
      curl =
          new ProcessBuilder("curl", "-sf", "--noproxy", "*", option, server.url() + ENDLESS_ROWS)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      throw new TestAbortedException("curl is not installed", e);
    }
    assertThat(curl.waitFor()).isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(strings = {"HTTP/1.1", "HTTP/1.0"})
  void theFeedGivesAnIdBeforeItsFirstEvent(String version) throws Exception {
    long commit = server.get(DEFAULT + "/status").json().get("commit").asLong();
    try (Wire feed = Wire.get(server, DEFAULT + "/changes", version)) {
      assertThat(feed.readThrough("\n\n")).endsWith("\nid: " + commit + "\n\n");
    }
    server.update("INSERT DATA { <urn:missed> <urn:at> " + commit + " }").expect(204);
    try (Wire feed = Wire.get(server, DEFAULT + "/changes", version, "Last-Event-ID: " + commit)) {
      assertThat(feed.readThrough("removedCount")).contains("id: " + (commit + 1), "urn:missed");
    }
  }
}
