package io.dredge.sail.connection;

import com.google.common.util.concurrent.MoreExecutors;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.rdf4j.sail.SailException;

/**
 * Applies batches of a long transaction's writes on a second thread, in order, so that encoding and
 * indexing overlap with the caller's parsing. A failure comes out of a later call.
 */
final class Pipeline {
  private static final int MOST_IN_FLIGHT = 16;

  /** Shared by all transactions. A thread ends when it has been idle for a minute. */
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "dredge-load");
            thread.setDaemon(true);
            return thread;
          });

  private final Deque<CompletableFuture<Void>> inFlight = new ArrayDeque<>(0);

  /** It keeps to one thread, and so to one cache, for as long as there is work. */
  private final Executor worker = MoreExecutors.newSequentialExecutor(THREADS);

  void submit(Runnable batch) {
    if (inFlight.size() == MOST_IN_FLIGHT) {
      awaitUntil(MOST_IN_FLIGHT / 2);
    }
    inFlight.add(
        inFlight.isEmpty()
            ? CompletableFuture.runAsync(batch, worker)
            : inFlight.getLast().thenRunAsync(batch, worker));
  }

  /** Whether the last few batches are all still to be finished. */
  boolean isBehind() {
    return inFlight.stream().filter(batch -> !batch.isDone()).count() >= MOST_IN_FLIGHT / 4;
  }

  /**
   * Waits for all batches, and throws the first failure. Whether it throws or not, the second
   * thread is done with the transaction.
   */
  void drain() {
    awaitUntil(0);
  }

  /** Waits for all batches of a transaction that is ending anyway. */
  void abandon() {
    inFlight.forEach(batch -> batch.exceptionally(failure -> null).join());
    inFlight.clear();
  }

  private void awaitUntil(int left) {
    try {
      while (inFlight.size() > left) {
        inFlight.remove().join();
      }
    } catch (CompletionException e) {
      abandon();
      throw e.getCause() instanceof SailException failure
          ? failure
          : new SailException(e.getCause());
    }
  }
}
