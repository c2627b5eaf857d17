package io.dredge.server.cli;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * How far a load is: a bar on a terminal, and elsewhere a line now and then. A short load shows
 * none.
 */
final class Progress implements AutoCloseable {
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long LINE_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final int WIDTH = 78;
  private static final long MEGABYTE = 1 << 20;

  private final Terminal terminal;
  private final long total;
  private long done;
  private long nextReport;
  private boolean shown;
  private @Nullable ProgressBar bar;

  /** Takes 0 for a size that is not known. */
  Progress(Terminal terminal, long total) {
    this.terminal = terminal;
    this.total = total;
    nextReport = System.nanoTime() + (terminal.errIsScreen() ? QUIET_NANOS : LINE_NANOS);
  }

  void advance(long bytes) {
    done += bytes;
    if (bar != null) {
      bar.stepTo(done);
    } else if (System.nanoTime() - nextReport > 0) {
      shown = true;
      if (terminal.errIsScreen()) {
        bar = newBar();
      } else {
        nextReport = System.nanoTime() + LINE_NANOS;
        String share = total >= done && total > 0 ? " (" + 100 * done / total + "%)" : "";
        terminal.note("Reading: " + done / MEGABYTE + " MB" + share);
      }
    }
  }

  private ProgressBar newBar() {
    return new ProgressBarBuilder()
        .setTaskName("Reading")
        .setInitialMax(total > 0 ? total : -1)
        .setUnit(" MB", MEGABYTE)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(200)
        .setConsumer(
            new DelegatingProgressBarConsumer(line -> terminal.err().print("\r" + line), WIDTH))
        .startsFrom(done, Duration.ofNanos(QUIET_NANOS))
        .build();
  }

  void warn(String message) {
    erase();
    terminal.warn(message);
  }

  /** Everything has been read. */
  void reasoning() {
    close();
    if (shown) {
      terminal.note("Reasoning");
    }
  }

  private void erase() {
    if (bar != null) {
      terminal.err().print("\r" + " ".repeat(WIDTH) + "\r");
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      erase();
      bar = null;
    }
  }
}
