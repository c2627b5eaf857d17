package io.dredge.server.activity;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lists the jobs, and cancels those that run past their time, whose client has gone, or that are
 * filling the heap. One thread looks at all of them in turn, so a short query pays only for joining
 * and leaving a set.
 */
public final class Watchdog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
  private static final long TICK_MILLIS = 20;
  private static final int TICKS_BETWEEN_PROBES = 5;
  private static final int TICKS_BEFORE_ABORT = 8;

  /** Why work is cancelled when the server stops. */
  public static final String SHUTDOWN = "The server is shutting down";

  private record Evaluation(
      Job job, long start, Duration timeout, String limit, HeapGuard.Suspect suspect) {}

  private final Set<Job> jobs = ConcurrentHashMap.newKeySet();
  private final Set<Evaluation> evaluations = ConcurrentHashMap.newKeySet();
  private final HeapGuard heap;
  private final Thread thread = new Thread(this::patrol, "dredge-watchdog");
  private volatile boolean stopping;

  /**
   * Starts to watch.
   *
   * @param heapPercent how full the heap may get before the hungriest query is stopped
   * @param release lets go of memory that can be spared, and says whether there was any. What is
   *     softly held outlasts a full collection, and nobody is to be stopped for it
   */
  public Watchdog(int heapPercent, BooleanSupplier release) {
    heap = new HeapGuard(heapPercent, release);
    thread.setDaemon(true);
    thread.start();
  }

  /** Lists a piece of work, until the caller closes it. */
  public Job begin(String kind, String repository, Owner owner, String text) {
    Job job = new Job(kind, repository, owner, jobs::remove);
    job.describe(kind, text);
    jobs.add(job);
    if (stopping) {
      job.cancel(SHUTDOWN);
    }
    return job;
  }

  /** What runs or waits now, in no order. */
  public List<Job> jobs() {
    return List.copyOf(jobs);
  }

  /**
   * Puts a part of the calling thread's work, such as a query or the parsing of an upload, under
   * the limits on heap and time.
   *
   * @param timeout zero for none
   * @param limit how a message names the timeout
   */
  public Job.Span evaluating(Job job, Duration timeout, String limit) {
    Evaluation evaluation =
        new Evaluation(job, System.nanoTime(), timeout, limit, new HeapGuard.Suspect(job));
    evaluations.add(evaluation);
    return () -> evaluations.remove(evaluation);
  }

  /** The number of evaluations that are running. */
  public int count() {
    return evaluations.size();
  }

  private void patrol() {
    for (long tick = 0; !Thread.currentThread().isInterrupted(); tick++) {
      try {
        Thread.sleep(TICK_MILLIS);
        for (Job job : jobs) {
          if (job.reason() != null) {
            job.abortWaits(TICKS_BEFORE_ABORT);
          } else if (tick % TICKS_BETWEEN_PROBES == 0) {
            job.probeClient();
          }
        }
        if (!evaluations.isEmpty()) {
          evaluations.forEach(Watchdog::checkTime);
          heap.inspect(evaluations.stream().map(Evaluation::suspect).toList());
        }
      } catch (InterruptedException e) {
        return;
      } catch (OutOfMemoryError e) {
        // Even logging would fail now. The query that caused it fails too, and frees the heap.
        LockSupport.parkNanos(TICK_MILLIS * 1_000_000);
      } catch (RuntimeException e) {
        LOG.warn("A round of the watchdog failed", e);
      }
    }
  }

  private static void checkTime(Evaluation evaluation) {
    Duration timeout = evaluation.timeout();
    if (!timeout.isZero() && System.nanoTime() - evaluation.start() > timeout.toNanos()) {
      evaluation
          .job()
          .cancel("Timed out after " + timeout.toSeconds() + " s (" + evaluation.limit() + ")");
    }
  }

  /** Cancels all work on a repository. */
  public void cancelAll(String repository, String why) {
    jobs.stream()
        .filter(job -> job.repository().equals(repository))
        .forEach(job -> job.cancel(why));
  }

  /** Cancels all work, and all that begins later, because the server is shutting down. */
  public void stopAll() {
    stopping = true;
    jobs.forEach(job -> job.cancel(SHUTDOWN));
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
