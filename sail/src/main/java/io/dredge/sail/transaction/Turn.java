package io.dredge.sail.transaction;

import io.dredge.sail.BusyException;
import io.dredge.sail.CancelledException;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.rdf4j.sail.InterruptedSailException;

/** The writer's turn: first come, first served, and tied to no thread. */
final class Turn {
  /** How often a waiting thread looks whether it has been cancelled. */
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final Deque<Thread> waiting = new ArrayDeque<>();
  private final Limits limits;
  private boolean taken;

  Turn(Limits limits) {
    this.limits = limits;
  }

  void take() {
    if (takeOrQueue()) {
      return;
    }
    Duration timeout = limits.writerTimeout();
    long most = TimeUnit.NANOSECONDS.convert(timeout);
    long start = System.nanoTime();
    try {
      while (!takeIfFirst()) {
        long left = most - (System.nanoTime() - start);
        checkWaiting(left, timeout);
        LockSupport.parkNanos(this, Math.min(left, PATIENCE_NANOS));
      }
    } finally {
      leave();
    }
  }

  synchronized void give() {
    taken = false;
    LockSupport.unpark(waiting.peek());
  }

  private synchronized boolean takeOrQueue() {
    if (!taken && waiting.isEmpty()) {
      taken = true;
      return true;
    }
    if (waiting.size() >= limits.waitingWriters()) {
      throw new BusyException(
          "The repository is busy: the limit of "
              + limits.waitingWriters()
              + " waiting writers is reached");
    }
    waiting.add(Thread.currentThread());
    return false;
  }

  private synchronized boolean takeIfFirst() {
    boolean first = !taken && waiting.peek() == Thread.currentThread();
    taken |= first;
    return first;
  }

  private synchronized void leave() {
    waiting.remove(Thread.currentThread());
    if (!taken) {
      LockSupport.unpark(waiting.peek());
    }
  }

  private static void checkWaiting(long nanosLeft, Duration timeout) {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedSailException(new InterruptedException());
    }
    try {
      Cancellation.check();
    } catch (Cancelled e) {
      throw new CancelledException(e.reason());
    }
    if (nanosLeft <= 0) {
      throw new BusyException(
          "The repository is busy: another transaction kept writing beyond the writer timeout of "
              + timeout.toMillis() / 1000.0
              + " s");
    }
  }
}
