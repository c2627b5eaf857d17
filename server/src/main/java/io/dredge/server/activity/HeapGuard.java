package io.dredge.server.activity;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Cancels the evaluation that is filling the heap. Only the watchdog's thread uses it. */
final class HeapGuard {
  /** An evaluation is not blamed for a full heap until the heap has grown by this much under it. */
  private static final double GROWTH_PERCENT = 2;

  /** Work that may be stopped for the heap's sake. It is made on the thread that does the work. */
  static final class Suspect {
    private final Job job;
    private final Thread thread = Thread.currentThread();
    private long allocatedBefore = -1;
    private double heapBefore = 100;

    Suspect(Job job) {
      this.job = job;
    }
  }

  private final HeapGauge heap = new HeapGauge();
  private final int mostPercent;

  private final BooleanSupplier release;

  /** {@code release} is as for {@link Watchdog#Watchdog}. */
  HeapGuard(int mostPercent, BooleanSupplier release) {
    this.release = release;
    this.mostPercent = mostPercent;
  }

  void inspect(List<Suspect> suspects) {
    double full = measure(suspects);
    // So far the figure counts garbage, for which nobody is stopped.
    if (hungriest(suspects, full) != null
        && heap.collect(full > mostPercent + (100.0 - mostPercent) / 4)) {
      Suspect hog = hungriest(suspects, measure(suspects));
      if (hog != null && release.getAsBoolean()) {
        heap.collect(true);
        hog = hungriest(suspects, measure(suspects));
      }
      if (hog != null) {
        hog.job.cancel(
            "Stopped because it filled the heap past the limit of "
                + mostPercent
                + "% (--max-heap-percent). Ask for less, or give Java more heap with -Xmx");
      }
    }
  }

  private double measure(List<Suspect> suspects) {
    double full = heap.percentFull();
    for (Suspect suspect : suspects) {
      if (suspect.allocatedBefore < 0) {
        suspect.allocatedBefore = Math.max(0, heap.allocatedBy(suspect.thread));
      }
      suspect.heapBefore = Math.min(suspect.heapBefore, full);
    }
    return full;
  }

  private @Nullable Suspect hungriest(List<Suspect> suspects, double full) {
    if (full <= mostPercent) {
      return null;
    }
    long least = (long) ((double) Runtime.getRuntime().maxMemory() * GROWTH_PERCENT / 100);
    Suspect hungriest = null;
    for (Suspect suspect : suspects) {
      if (full - suspect.heapBefore > GROWTH_PERCENT) {
        if (suspect.job.reason() != null) {
          // It is about to give its memory back.
          return null;
        }
        long allocated = heap.allocatedBy(suspect.thread) - suspect.allocatedBefore;
        if (allocated > least) {
          hungriest = suspect;
          least = allocated;
        }
      }
    }
    return hungriest;
  }
}
