package io.dredge.query.syntax;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** Runs a deep recursion on a thread made for it, since a caller's stack may be of any size. */
public final class RoomyStack {
  /** The most levels that it will make room for. */
  public static final int MOST_LEVELS = 50_000;

  /** A level of brackets takes up to about a kilobyte, in code from the JVM's first compiler. */
  private static final long BYTES_PER_LEVEL = 4096;

  private static final long SPARE_BYTES = 512 * 1024;
  private static final long POLL_MILLISECONDS = 10;

  private RoomyStack() {}

  /**
   * Gives what the work gives, or throws what it throws.
   *
   * @param cancellation is run on the calling thread, to which it may belong
   * @param work takes the cancellation for its own thread
   */
  public static <T> T call(int levels, Runnable cancellation, Function<Runnable, T> work) {
    FutureTask<T> task = new FutureTask<>(() -> work.apply(RoomyStack::stopIfInterrupted));
    Thread thread =
        new Thread(null, task, "dredge-deep-query", SPARE_BYTES + levels * BYTES_PER_LEVEL);
    thread.setDaemon(true);
    thread.start();
    try {
      while (true) {
        cancellation.run();
        try {
          return requireNonNull(
              Uninterruptibles.getUninterruptibly(task, POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException stillRunning) {
          // It is time to look at the cancellation again.
        }
      }
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    } finally {
      task.cancel(true);
    }
  }

  private static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
