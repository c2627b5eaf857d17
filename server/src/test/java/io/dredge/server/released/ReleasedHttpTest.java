package io.dredge.server.released;

import io.dredge.server.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays each released {@link Transcript} against a new, empty server. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReleasedHttpTest {
  static List<Path> transcripts() throws IOException {
    return Lists.endingIn(".http.txt");
  }

  static List<Path> routes() throws IOException {
    return Lists.endingIn("routes.http.txt");
  }

  @ParameterizedTest
  @MethodSource("transcripts")
  void theServerStillAnswersAsItWasReleased(Path list) throws IOException {
    replay(list, "");
  }

  @ParameterizedTest
  @MethodSource("routes")
  void theRoutesAreStillUnderRdf4jServerToo(Path list) throws IOException {
    replay(list, "/rdf4j-server");
  }

  private static void replay(Path list, String root) throws IOException {
    try (TestServer server = TestServer.start("--cors-origin", "https://app.example")) {
      new Transcript(server, root).replay(list);
    }
  }
}
