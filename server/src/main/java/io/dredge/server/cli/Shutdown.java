package io.dredge.server.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import io.dredge.server.fault.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * What a server does before its process ends. Closing a store waits for its work, so work that
 * misses its cancellation is left behind. That is safe, as a crash is.
 *
 * @param busy whether any work has not ended
 */
record Shutdown(Closeable server, BooleanSupplier busy, Duration patience, Terminal terminal)
    implements Runnable {
  /** Less than the ten seconds after which Docker kills a container. */
  static final Duration PATIENCE = Duration.ofSeconds(8);

  @Override
  public void run() {
    Thread closing = new Thread(this::close, "dredge-close");
    closing.setDaemon(true);
    closing.start();
    Uninterruptibles.joinUninterruptibly(closing, patience);
    if (closing.isAlive() && busy.getAsBoolean()) {
      terminal.note("Stopped without waiting for work that would not end");
    } else {
      Uninterruptibles.joinUninterruptibly(closing);
    }
  }

  private void close() {
    try {
      server.close();
      terminal.note("Stopped");
    } catch (IOException | RuntimeException e) {
      terminal.note("dredge: " + Refusal.of(e).getMessage());
    }
  }
}
