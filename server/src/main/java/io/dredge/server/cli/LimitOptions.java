package io.dredge.server.cli;

import io.dredge.sail.DredgeSail;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.RequestLimits;
import io.dredge.server.input.Size;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The options that limit what requests may use. */
final class LimitOptions {
  private static final String DEFAULT = " Default: ${DEFAULT-VALUE}.";

  @Option(
      names = "--max-body",
      paramLabel = "SIZE",
      description = "The largest upload, also when unpacked." + DEFAULT)
  private String body = "16G";

  @Option(
      names = "--max-text",
      paramLabel = "SIZE",
      description =
          "The largest query, update or rule text. Default: a 32nd of the heap, at most 256M.")
  private String text = Long.toString(Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 32));

  @Option(
      names = "--query-timeout",
      paramLabel = "SECONDS",
      description = "The longest query or update; 0 for no limit." + DEFAULT)
  private int queryTimeout = 300;

  @Option(
      names = "--reasoning-timeout",
      paramLabel = "SECONDS",
      description = "Roll back a commit that reasons for longer; 0 for no limit." + DEFAULT)
  private int reasoningTimeout;

  @Option(
      names = "--max-heap-percent",
      paramLabel = "N",
      description =
          "Stop the query or upload that fills the heap past this; 100 for no limit." + DEFAULT)
  private int heapPercent = 80;

  @Option(
      names = "--max-transactions",
      paramLabel = "N",
      description = "Open transactions." + DEFAULT)
  private int transactions = 256;

  @Option(
      names = "--transaction-timeout",
      paramLabel = "SECONDS",
      description = "Roll back a transaction that is idle this long." + DEFAULT)
  private int transactionTimeout = 60;

  @Option(
      names = "--max-waiting-writers",
      paramLabel = "N",
      description = "Writers that wait their turn on one repository." + DEFAULT)
  private int waitingWriters = 128;

  @Option(
      names = "--writer-timeout",
      paramLabel = "SECONDS",
      description = "How long a writer waits for its turn." + DEFAULT)
  private int writerTimeout = 120;

  @Option(
      names = "--max-subscribers",
      paramLabel = "N",
      description = "Clients that follow the changes." + DEFAULT)
  private int subscribers = 256;

  @Option(
      names = "--keep-changes",
      paramLabel = "N",
      description = "Commits whose changes are kept for subscribers." + DEFAULT)
  private int keptChanges = 10_000;

  RequestLimits limits(int nesting) {
    return new RequestLimits(
        Size.parse(body, "--max-body"),
        Size.parse(text, "--max-text"),
        nesting,
        Duration.ofSeconds(atLeast(0, queryTimeout, "--query-timeout")),
        (int) atLeast(1, heapPercent, "--max-heap-percent"),
        (int) atLeast(0, transactions, "--max-transactions"),
        Duration.ofSeconds(atLeast(1, transactionTimeout, "--transaction-timeout")),
        (int) atLeast(0, subscribers, "--max-subscribers"));
  }

  int keptChanges() {
    return (int) atLeast(1, keptChanges, "--keep-changes");
  }

  void limit(DredgeSail sail) {
    sail.setReasoningTimeout(
        Duration.ofSeconds(atLeast(0, reasoningTimeout, "--reasoning-timeout")));
    sail.setMaxWaitingWriters((int) atLeast(0, waitingWriters, "--max-waiting-writers"));
    sail.setWriterTimeout(Duration.ofSeconds(atLeast(0, writerTimeout, "--writer-timeout")));
  }

  static long atLeast(long least, long value, String flag) {
    if (value < least) {
      throw Refusal.Kind.BAD_REQUEST.because(
          flag + " must be at least " + least + ", not " + value);
    }
    return value;
  }
}
