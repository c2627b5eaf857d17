package io.dredge.sail.connection;

import io.dredge.store.control.Cancellation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;

/**
 * Applies batches of a long transaction's writes on a second thread, in order, so that encoding and
 * indexing overlap with the caller's parsing. A failure comes out of every later call.
 *
 * <p>It uses a monitor and no executor or future. Those allocate as a task ends, so a task that had
 * run out of heap could leave its caller waiting for good.
 */
final class Pipeline {
  private static final int MOST_IN_FLIGHT = 16;
  private static final long PATIENCE_MILLIS = 20;
  private static final long IDLE_MILLIS = 1000;

  /** The batch that is being applied stays at the head. */
  private final Deque<Runnable> inFlight = new ArrayDeque<>(MOST_IN_FLIGHT + 1);

  private final Cancellation transaction;
  private final Cancellation abandonment = new Cancellation();
  private @Nullable Thread thread;
  private @Nullable Throwable failure;

  Pipeline(Cancellation transaction) {
    this.transaction = transaction;
  }

  synchronized void submit(Runnable batch) {
    awaitUntil(inFlight.size() == MOST_IN_FLIGHT ? MOST_IN_FLIGHT / 2 : MOST_IN_FLIGHT);
    if (thread == null) {
      Thread second = new Thread(this::work, "dredge-load");
      second.setDaemon(true);
      second.start();
      thread = second;
    }
    inFlight.add(batch);
    notifyAll();
  }

  /** The batches that are still to be finished. */
  synchronized int backlog() {
    return inFlight.size();
  }

  /** Waits for all batches, and throws the first failure. */
  synchronized void drain() {
    awaitUntil(0);
  }

  /** Stops the second thread, and waits until it is done with the transaction. */
  synchronized void abandon() {
    abandonment.cancel("The transaction was rolled back");
    notifyAll();
    boolean interrupted = false;
    while (thread != null && thread.isAlive()) {
      interrupted |= pause(PATIENCE_MILLIS);
    }
    inFlight.clear();
    restore(interrupted);
  }

  private void awaitUntil(int left) {
    while (inFlight.size() > left) {
      Cancellation.check();
      boolean interrupted = Thread.interrupted();
      restore(pause(PATIENCE_MILLIS) || interrupted);
    }
    if (failure != null) {
      throw failure instanceof SailException known ? known : new SailException(failure);
    }
  }

  private void work() {
    try (Cancellation.Scope outer = transaction.enter();
        Cancellation.Scope inner = abandonment.enter()) {
      for (Runnable batch = next(); batch != null; batch = next()) {
        batch.run();
        finish();
      }
    } catch (Throwable e) {
      fail(e);
    }
  }

  /** Null when the thread is to end. Another is started if more batches come. */
  private synchronized @Nullable Runnable next() {
    if (inFlight.isEmpty() && abandonment.reason() == null) {
      pause(IDLE_MILLIS);
    }
    if (inFlight.isEmpty() || abandonment.reason() != null) {
      thread = null;
      notifyAll();
      return null;
    }
    return inFlight.peek();
  }

  private synchronized void finish() {
    inFlight.remove();
    if (inFlight.isEmpty() || inFlight.size() == MOST_IN_FLIGHT / 2) {
      notifyAll();
    }
  }

  private synchronized void fail(Throwable cause) {
    failure = cause;
    thread = null;
    inFlight.clear();
    notifyAll();
  }

  /** Returns whether an interrupt ended it. */
  private boolean pause(long millis) {
    try {
      TimeUnit.MILLISECONDS.timedWait(this, millis);
      return false;
    } catch (InterruptedException e) {
      return true;
    }
  }

  private static void restore(boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
