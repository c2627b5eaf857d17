package io.dredge.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShutdownTest {
  private final ByteArrayOutputStream notes = new ByteArrayOutputStream();
  private final Terminal terminal =
      new Terminal(
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          new PrintStream(notes, true, StandardCharsets.UTF_8),
          Map.of(),
          false,
          false);
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();

  @Test
  void workThatMissesItsCancellationDoesNotKeepTheProcess() {
    new Shutdown(closed::join, () -> true, Duration.ofMillis(1), terminal).run();
    assertThat(notes.toString(StandardCharsets.UTF_8)).contains("Stopped without waiting");
    closed.complete(true);
  }

  @Test
  void storesThatAreSlowToCloseAreWaitedFor() {
    new Shutdown(closed::join, () -> !closed.complete(true), Duration.ofMillis(1), terminal).run();
    assertThat(notes.toString(StandardCharsets.UTF_8)).isEqualToIgnoringNewLines("Stopped");
  }
}
