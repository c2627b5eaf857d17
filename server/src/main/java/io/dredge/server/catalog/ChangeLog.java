package io.dredge.server.catalog;

import io.dredge.sail.Change;
import io.dredge.sail.state.NetChange;
import io.dredge.server.fault.Refusal;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The changes of a repository's latest commits. A commit only appends here, and each subscriber
 * reads at its own pace, so none can hold a commit up.
 *
 * <p>A change keeps the store that it was made in, long after a compaction or a clear has replaced
 * it. From then on it is held only softly, and Java drops it before it refuses memory to anything
 * else.
 */
public final class ChangeLog {
  /** Older commits go once those that are kept hold this many triples. The newest always stays. */
  private static final int MAX_TRIPLES = 1_000_000;

  private record Kept(SoftReference<Change> change, long triples) {}

  private final NavigableMap<Long, Kept> kept = new TreeMap<>();

  /** The newest of them, which are in the current store and so cost next to nothing. */
  private final Deque<NetChange> held = new ArrayDeque<>();

  private final int maxCommits;
  private long triples;
  private long lastDropped;
  private boolean closed;

  ChangeLog(long commit, int maxCommits) {
    this.lastDropped = commit;
    this.maxCommits = maxCommits;
  }

  synchronized void add(Change change) {
    long size = (long) change.added().size() + change.removed().size();
    kept.put(change.commit(), new Kept(new SoftReference<>(change), size));
    triples += size;
    if (change instanceof NetChange net) {
      if (!held.isEmpty() && !held.getLast().keepsOnlyStoreAfter(net)) {
        held.clear();
      }
      if (net.keepsOnlyStoreAfter(net)) {
        held.add(net);
      }
    }
    while (kept.size() > 1 && (kept.size() > maxCommits || triples > MAX_TRIPLES)) {
      dropUpTo(kept.firstKey());
    }
    notifyAll();
  }

  private void dropUpTo(long commit) {
    Map<Long, Kept> dropped = kept.headMap(commit, true);
    dropped.values().forEach(each -> triples -= each.triples());
    dropped.clear();
    while (!held.isEmpty() && held.getFirst().commit() <= commit) {
      held.removeFirst();
    }
    lastDropped = commit;
  }

  /** Drops the changes that are held only softly, and says whether there were any. */
  synchronized boolean dropEarlierStores() {
    Long last = kept.lowerKey(held.isEmpty() ? Long.MAX_VALUE : held.getFirst().commit());
    if (last != null) {
      dropUpTo(last);
    }
    return last != null;
  }

  /** Refuses a commit whose successors are no longer all kept. */
  public synchronized void checkKept(long since) {
    kept.descendingMap().entrySet().stream()
        .filter(entry -> entry.getValue().change().refersTo(null))
        .findFirst()
        .map(Map.Entry::getKey)
        .ifPresent(this::dropUpTo);
    refuseDropped(since);
  }

  private void refuseDropped(long since) {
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
    refuseDropped(since);
    Map.Entry<Long, Kept> next = kept.higherEntry(since);
    Change change = next == null ? null : next.getValue().change().get();
    if (next != null && change == null) {
      checkKept(since);
    }
    return change;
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
