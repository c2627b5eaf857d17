package io.dredge.server.sparql;

import io.dredge.server.fault.Refusal;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets another thread end the evaluation that this thread runs. Until it is closed, the evaluating
 * thread may be interrupted, so it must be closed before a commit.
 */
public final class Stop implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Stop.class);

  private final Thread thread = Thread.currentThread();
  private volatile @Nullable Refusal reason;
  private volatile @Nullable CloseableIteration<?> running;
  private boolean closed;

  /**
   * Asks the evaluation to end. The first call interrupts the thread. A later one also closes the
   * results under it, which ends those of RDF4J's loops that ignore interrupts.
   */
  public synchronized void request(Refusal why) {
    if (closed) {
      return;
    }
    CloseableIteration<?> results = running;
    if (reason == null) {
      reason = why;
    } else if (results != null) {
      running = null;
      try {
        results.close();
      } catch (RuntimeException e) {
        LOG.debug("Closing a stopped query failed", e);
      }
    }
    thread.interrupt();
  }

  /** Runs an action while no other thread can close this, and not at all once it is closed. */
  public synchronized void whileOpen(Runnable action) {
    if (!closed) {
      action.run();
    }
  }

  /** Why the evaluation was asked to end, if it was. */
  public @Nullable Refusal reason() {
    return reason;
  }

  /** Throws if the evaluation was asked to end. */
  public void check() {
    Refusal why = reason;
    if (why != null) {
      throw why;
    }
  }

  /** Results that fail when stopped. Left alone they would just end, and pass for complete. */
  public <T> CloseableIteration<T> guard(CloseableIteration<? extends T> results) {
    running = results;
    return new CloseableIteration<>() {
      @Override
      public boolean hasNext() {
        boolean more = results.hasNext();
        check();
        return more;
      }

      @Override
      public T next() {
        return results.next();
      }

      @Override
      public void close() {
        results.close();
      }
    };
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (reason != null) {
      Thread.interrupted();
    }
  }
}
