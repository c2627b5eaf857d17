package io.dredge.server.catalog;

import io.dredge.sail.Change;
import io.dredge.server.fault.Refusal;
import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The changes of a repository's latest commits. A commit only appends here, and each subscriber
 * reads at its own pace, so none can hold a commit up.
 */
public final class ChangeLog {
  /** Older commits go once those that are kept hold this many triples. The newest always stays. */
  private static final int MAX_TRIPLES = 1_000_000;

  private final NavigableMap<Long, Change> kept = new TreeMap<>();
  private final int maxCommits;
  private long triples;
  private long lastDropped;
  private boolean closed;

  ChangeLog(long commit, int maxCommits) {
    this.lastDropped = commit;
    this.maxCommits = maxCommits;
  }

  synchronized void add(Change change) {
    kept.put(change.commit(), change);
    triples += size(change);
    while (kept.size() > 1 && (kept.size() > maxCommits || triples > MAX_TRIPLES)) {
      Change oldest = kept.pollFirstEntry().getValue();
      triples -= size(oldest);
      lastDropped = oldest.commit();
    }
    notifyAll();
  }

  private static long size(Change change) {
    return (long) change.added().size() + change.removed().size();
  }

  /** Refuses a commit whose successors are no longer all kept. */
  public synchronized void checkKept(long since) {
    if (since < lastDropped) {
      throw Refusal.Kind.GONE.because(
          "The changes since commit "
              + since
              + " are no longer kept, only those since "
              + lastDropped
              + " (--keep-changes). Read the repository again, and follow from its commit");
    }
  }

  /** The first change after a commit, or null if none comes in time or the log is closed. */
  public synchronized @Nullable Change after(long since, Duration patience)
      throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!closed && kept.higherKey(since) == null && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    checkKept(since);
    Map.Entry<Long, Change> next = kept.higherEntry(since);
    return next == null ? null : next.getValue();
  }

  public synchronized boolean isClosed() {
    return closed;
  }

  /** Ends the subscriptions, which would otherwise never end. */
  public synchronized void close() {
    closed = true;
    notifyAll();
  }
}
