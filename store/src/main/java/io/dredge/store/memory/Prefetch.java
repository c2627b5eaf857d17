package io.dredge.store.memory;

/**
 * Java has no instruction to prefetch memory. A loop of independent reads does as well, if the
 * compiler cannot drop them.
 */
public final class Prefetch {
  private Prefetch() {}

  /** Takes the sum of what was read, and has no effect that a program could see. */
  public static void keep(int sum) {
    if (sum == Integer.MIN_VALUE) {
      Thread.onSpinWait();
    }
  }
}
