package io.dredge.store.control;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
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
    private final @Nullable Scope replaced;
    private @Nullable Scope outer;
    private @Nullable Thread interruptible;

    private Scope(Cancellation work) {
      this.work = work;
      thread = CURRENT.get();
      replaced = thread.scope;
      outer = replaced;
      thread.scope = this;
    }

    private void check() {
      for (Scope scope = this; scope != null; scope = scope.outer) {
        String why = scope.work.reason;
        if (why != null) {
          throw new Cancelled(why);
        } else if (scope.work.isOverdue()) {
          throw new Cancelled("The time limit has passed");
        } else if (scope.interruptible != null && scope.interruptible.isInterrupted()) {
          throw new Cancelled("The thread was interrupted");
        }
      }
    }

    @Override
    public void close() {
      thread.scope = replaced;
    }
  }

  private static final class Current {
    @Nullable Scope scope;
  }

  private static final ThreadLocal<Current> CURRENT = ThreadLocal.withInitial(Current::new);
  private static final long NO_LIMIT = Long.MAX_VALUE;
  private static final Cancellation NEVER = new Cancellation();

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
    mostNanos = TimeUnit.NANOSECONDS.convert(limit);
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
    return new Scope(this);
  }

  /** As {@link #enter}, and an interrupt of the thread that comes from now on stops it too. */
  public Scope enterInterruptibly() {
    Scope scope = enter();
    scope.interruptible = Thread.currentThread().isInterrupted() ? null : Thread.currentThread();
    return scope;
  }

  /** A scope that nothing stops, for what must follow once a commit is on disk. */
  public static Scope shield() {
    Scope scope = NEVER.enter();
    scope.outer = null;
    return scope;
  }

  /** Throws {@link Cancelled} if the calling thread's work is to stop. */
  public static void check() {
    Scope scope = CURRENT.get().scope;
    if (scope != null) {
      scope.check();
    }
  }

  /**
   * A {@link #check} of this work within the calling thread's present scopes, which any thread can
   * run later. It serves work that is done in many short calls, such as an iteration.
   */
  public Runnable checker() {
    try (Scope scope = enter()) {
      return scope::check;
    }
  }
}
