package io.dredge.store.memory;

/**
 * Stops a large transaction shortly before it fills the heap, so that other threads keep running.
 */
public final class Headroom {
  private static final double SUSPECT = 0.92;
  private static final double FULL = 0.88;

  private Headroom() {}

  /** Throws {@link OutOfMemoryError} if the heap is nearly full even after a collection. */
  public static void check() {
    if (usedShare() > SUSPECT) {
      System.gc();
      if (usedShare() > FULL) {
        throw new OutOfMemoryError("the heap is nearly full");
      }
    }
  }

  private static double usedShare() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}
