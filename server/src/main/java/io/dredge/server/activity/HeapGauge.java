package io.dredge.server.activity;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.ThreadMXBean;
import java.util.List;

/** How full the long-lived part of the heap is, and which threads are filling it. One thread's. */
final class HeapGauge {
  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();

  /** Of the heap's pools, only the one for long-lived objects supports a usage threshold. */
  private final List<MemoryPoolMXBean> pools =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
          .toList();

  private final FullCollection collection = new FullCollection();
  private long nextCollection = System.nanoTime();

  /** From 0 to 100, garbage included. */
  double percentFull() {
    double percent = 0;
    for (MemoryPoolMXBean pool : pools) {
      long max = pool.getUsage().getMax();
      double room = max > 0 ? (double) max : (double) Runtime.getRuntime().maxMemory();
      percent = Math.max(percent, 100 * (double) pool.getUsage().getUsed() / room);
    }
    return percent;
  }

  /**
   * Collects the garbage, unless that would take more than a third of the time and can wait, and
   * says whether it did.
   */
  boolean collect(boolean urgent) {
    long start = System.nanoTime();
    if (!urgent && start - nextCollection < 0) {
      return false;
    }
    boolean collected = collection.run();
    nextCollection = start + 3 * (System.nanoTime() - start);
    return collected;
  }

  /** The bytes that a thread has ever allocated, or 0 if this Java does not count them. */
  long allocatedBy(Thread thread) {
    return threads instanceof com.sun.management.ThreadMXBean counting
        ? counting.getThreadAllocatedBytes(thread.getId())
        : 0;
  }
}
