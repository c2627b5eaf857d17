package io.dredge.server.catalog;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.Run;
import io.dredge.server.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Namespaces that are changed by a client whose transaction holds the writer's turn. */
class NamespaceChangesTest {
  private static final String NAMESPACES = DEFAULT + "/namespaces";

  @TempDir Path data;

  private static String changeBesideATransaction(TestServer server) {
    server.send("PUT", NAMESPACES + "/old", "text/plain", "urn:old:").expect(204);
    String open = server.begin("?isolation-level=SERIALIZABLE");
    server.send("PUT", open + "?action=ADD", "text/turtle", "<urn:a> <urn:b> 1 .").expect(200);
    server.send("DELETE", NAMESPACES).expect(204);
    server.send("PUT", NAMESPACES + "/e", "text/plain", "urn:e:").expect(204);
    return open;
  }

  private static Stream<String> namespaces(TestServer server) {
    return server.get(NAMESPACES, "Accept", "text/csv").expect(200).body().lines().skip(1);
  }

  @Test
  void whatWasAcknowledgedSurvivesAKill() throws IOException {
    try (TestServer killed = TestServer.fork("--data", data.toString())) {
      changeBesideATransaction(killed);
    }
    assertThat(Run.of("dump", "--data", data, "--format", "turtle").expect(0).out())
        .contains("urn:e:")
        .doesNotContain("urn:old:");
    try (TestServer server = TestServer.start("--data", data.toString())) {
      assertThat(namespaces(server)).containsExactly("e,urn:e:");
      assertThat(server.size()).isZero();
      server.send("DELETE", NAMESPACES + "/e").expect(204);
    }
    try (TestServer server = TestServer.start("--data", data.toString())) {
      assertThat(namespaces(server)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"COMMIT, 1", "ROLLBACK, 0"})
  void theChangesAreCommittedWhenTheTransactionEnds(String action, long size) throws Exception {
    try (TestServer server = TestServer.start("--data", data.toString())) {
      String open = changeBesideATransaction(server);
      assertThat(namespaces(server)).containsExactly("e,urn:e:");
      assertThat(server.send("PUT", open + "?action=" + action).status()).isIn(200, 204);
      await(() -> !Files.exists(data.resolve("repositories/default/pending-namespaces")));
      assertThat(server.get(DEFAULT + "/statements", "Accept", "text/turtle").body())
          .contains("urn:e:")
          .doesNotContain("urn:old:");
      assertThat(server.size()).isEqualTo(size);
    }
  }
}
