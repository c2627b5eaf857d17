package io.dredge.sail.transaction;

import io.dredge.sail.BusyException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.rdf4j.sail.InterruptedSailException;

/** The writer's turn: first come, first served, and tied to no thread. */
final class Turn {
  private final Semaphore free = new Semaphore(1, true);
  private final AtomicInteger waiting = new AtomicInteger();
  private final Limits limits;

  Turn(Limits limits) {
    this.limits = limits;
  }

  void take() {
    if (!free.hasQueuedThreads() && free.tryAcquire()) {
      return;
    }
    try {
      if (waiting.incrementAndGet() > limits.waitingWriters()) {
        throw new BusyException(
            "The repository is busy: the limit of "
                + limits.waitingWriters()
                + " waiting writers is reached");
      }
      Duration timeout = limits.writerTimeout();
      if (!free.tryAcquire(TimeUnit.MILLISECONDS.convert(timeout), TimeUnit.MILLISECONDS)) {
        throw new BusyException(
            "The repository is busy: another transaction kept writing beyond the writer timeout of "
                + timeout.toMillis() / 1000.0
                + " s");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedSailException(e);
    } finally {
      waiting.decrementAndGet();
    }
  }

  void give() {
    free.release();
  }
}
