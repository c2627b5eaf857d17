package io.dredge.store.control;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Lets any thread stop a piece of work.
 *
 * <p>The thread that does the work {@link #enter}s it, and every loop that can run long calls
 * {@link #check}. It is bound to the thread because such loops also lie in compiled rules, which
 * outlive any one piece of work, and in Java's regular expressions. Scopes nest, and cancelling an
 * outer one stops the inner ones.
 */
public final class Cancellation {
  /** The work that a thread is doing, until it is closed. */
  public static final class Scope implements AutoCloseable {
    private final Cancellation work;
    private final Current thread;
    private final @Nullable Scope outer;

    private Scope(Cancellation work, Current thread) {
      this.work = work;
      this.thread = thread;
      this.outer = thread.scope;
    }

    @Override
    public void close() {
      thread.scope = outer;
    }
  }

  private static final class Current {
    @Nullable Scope scope;
  }

  private static final ThreadLocal<Current> CURRENT = ThreadLocal.withInitial(Current::new);
  private static final long NO_LIMIT = Long.MAX_VALUE;

  private final long start;
  private final long mostNanos;
  private volatile @Nullable String reason;

  /** Work with no time limit. */
  public Cancellation() {
    start = 0;
    mostNanos = NO_LIMIT;
  }

  /** Work that is cancelled by itself, this long from now. */
  public Cancellation(Duration limit) {
    start = System.nanoTime();
    mostNanos = limit.compareTo(Duration.ofNanos(NO_LIMIT)) < 0 ? limit.toNanos() : NO_LIMIT;
  }

  /** Asks the work to stop. The first reason stands. */
  public synchronized void cancel(String why) {
    if (reason == null) {
      reason = why;
    }
  }

  /** Why the work was cancelled, or null if it was not. */
  public @Nullable String reason() {
    return reason;
  }

  /** Whether the work has a time limit, and is past it. */
  public boolean isOverdue() {
    return mostNanos != NO_LIMIT && System.nanoTime() - start > mostNanos;
  }

  /** Makes this the calling thread's work. Several threads may do so at once. */
  public Scope enter() {
    Current thread = CURRENT.get();
    Scope scope = new Scope(this, thread);
    thread.scope = scope;
    return scope;
  }

  /** Throws {@link Cancelled} if the calling thread's work is to stop. */
  public static void check() {
    for (Scope scope = CURRENT.get().scope; scope != null; scope = scope.outer) {
      String why = scope.work.reason;
      if (why != null || scope.work.isOverdue()) {
        throw new Cancelled(why == null ? "The time limit has passed" : why);
      }
    }
  }
}
