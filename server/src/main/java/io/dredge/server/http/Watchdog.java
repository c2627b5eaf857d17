package io.dredge.server.http;

import io.dredge.server.fault.Refusal;
import io.dredge.server.sparql.Stop;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stops evaluations that run past their time, whose client has gone, or that are filling the heap.
 * One thread looks at all of them in turn, so a short query pays only for joining and leaving a
 * set.
 */
public final class Watchdog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
  private static final long TICK_MILLIS = 20;
  private static final int TICKS_BETWEEN_PROBES = 10;

  /** A query is not blamed for a full heap until the heap has grown by this much under it. */
  private static final double GROWTH_PERCENT = 2;

  /** Work that can be stopped. It must not commit. */
  public interface Task {
    void run(Stop stop) throws IOException;
  }

  private static final class Watch {
    final Stop stop = new Stop();
    final Thread thread = Thread.currentThread();
    final long start = System.nanoTime();
    final Exchange exchange;
    final Duration timeout;

    // The watchdog's own.
    int ticks;
    long allocatedBefore;
    double heapBefore;

    Watch(Exchange exchange, Duration timeout) {
      this.exchange = exchange;
      this.timeout = timeout;
    }
  }

  private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
  private final HeapGauge heap = new HeapGauge();
  private final RequestLimits limits;
  private final Thread thread = new Thread(this::patrol, "dredge-watchdog");

  public Watchdog(RequestLimits limits) {
    this.limits = limits;
    thread.setDaemon(true);
    thread.start();
  }

  /** The evaluations that are running. */
  public int count() {
    return watches.size();
  }

  /** Runs a task within the shorter of the operator's time limit and the request's own. */
  public void timed(Exchange exchange, Task task) throws IOException {
    long seconds = Math.min(exchange.parameters().number("timeout", 0), Integer.MAX_VALUE);
    Duration asked = Duration.ofSeconds(seconds);
    Duration limit = limits.queryTimeout();
    boolean shorter = !asked.isZero() && (limit.isZero() || asked.compareTo(limit) < 0);
    run(new Watch(exchange, shorter ? asked : limit), task);
  }

  /** Runs a task, such as an export or an upload, that may take as long as its client stays. */
  public void untimed(Exchange exchange, Task task) throws IOException {
    run(new Watch(exchange, Duration.ZERO), task);
  }

  private void run(Watch watch, Task task) throws IOException {
    watches.add(watch);
    try (Stop stop = watch.stop) {
      task.run(stop);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // Being stopped breaks an evaluation in many ways, and the reason is what matters.
      watch.stop.check();
      throw e;
    } finally {
      watches.remove(watch);
    }
    watch.stop.check();
  }

  private void patrol() {
    while (!Thread.currentThread().isInterrupted()) {
      try {
        Thread.sleep(TICK_MILLIS);
        if (!watches.isEmpty()) {
          double full = heap.percentFull();
          watches.forEach(watch -> inspect(watch, full));
          relieveHeap(full);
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

  private void inspect(Watch watch, double full) {
    if (watch.ticks++ == 0) {
      watch.allocatedBefore = heap.allocatedBy(watch.thread);
      watch.heapBefore = full;
    }
    watch.heapBefore = Math.min(watch.heapBefore, full);
    boolean probe = watch.ticks % TICKS_BETWEEN_PROBES == 0;
    Refusal reason = watch.stop.reason();
    if (reason != null) {
      if (probe) {
        watch.stop.request(reason);
      }
    } else if (!watch.timeout.isZero()
        && System.nanoTime() - watch.start > watch.timeout.toNanos()) {
      boolean operators = watch.timeout.equals(limits.queryTimeout());
      stop(
          watch,
          "Timed out after "
              + watch.timeout.toSeconds()
              + (operators ? " s (--query-timeout)" : " s (the request's timeout parameter)"));
    } else if (probe) {
      watch.stop.whileOpen(
          () -> {
            if (watch.exchange.isClientGone()) {
              stop(watch, "Stopped because the client went away");
            }
          });
    }
  }

  private void relieveHeap(double full) {
    if (hungriest(full) != null
        && heap.collect(full > limits.heapPercent() + (100.0 - limits.heapPercent()) / 4)) {
      Watch watch = hungriest(heap.percentFull());
      if (watch != null) {
        stop(
            watch,
            "Stopped because it filled the heap past the limit of "
                + limits.heapPercent()
                + "% (--max-heap-percent). Ask for less, or give Java more heap with -Xmx");
      }
    }
  }

  private @Nullable Watch hungriest(double full) {
    if (full <= limits.heapPercent()
        || watches.stream()
            .anyMatch(
                watch -> watch.stop.reason() != null && watch.heapBefore + GROWTH_PERCENT < full)) {
      return null;
    }
    long least = (long) ((double) Runtime.getRuntime().maxMemory() * GROWTH_PERCENT / 100);
    Watch hungriest = null;
    for (Watch watch : watches) {
      long allocated = heap.allocatedBy(watch.thread) - watch.allocatedBefore;
      if (watch.ticks > 0 && full - watch.heapBefore > GROWTH_PERCENT && allocated > least) {
        hungriest = watch;
        least = allocated;
      }
    }
    return hungriest;
  }

  private static void stop(Watch watch, String message) {
    watch.stop.request(Refusal.Kind.UNAVAILABLE.because(message));
  }

  /** Stops every evaluation, because the server is shutting down. */
  public void stopAll() {
    watches.forEach(watch -> stop(watch, "The server is shutting down"));
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
