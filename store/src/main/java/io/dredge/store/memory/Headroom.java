package io.dredge.store.memory;

import io.dredge.store.control.Tuning;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Stops a large transaction shortly before it fills the heap, so that other threads keep running.
 *
 * <p>A heap that looks full may hold only garbage, and Java may ignore a request to collect it. So
 * the room is tried out, in softly held chunks. Every collector does its best before it drops
 * those, and drops them before any thread runs out.
 */
public final class Headroom {
  /** Small enough to be an ordinary object to every collector. */
  private static final int CHUNK = 1 << 16;

  private static final long HEAP = Runtime.getRuntime().maxMemory();
  private static final long SPARE =
      Math.max(
          (long) (HEAP * Tuning.HEAP.spareShare()), Math.min(Tuning.HEAP.leastSpare(), HEAP / 8));
  private static final long STRIDE = (long) (HEAP * Tuning.HEAP.strideShare());

  /** What may still be claimed on the strength of the last trial, whose chunks are garbage now. */
  private static final AtomicLong CREDIT = new AtomicLong();

  /** The part of the heap that the calling thread leaves to the others. */
  private static final ThreadLocal<Long> LEFT = ThreadLocal.withInitial(() -> SPARE);

  private Headroom() {}

  /**
   * Runs work that may use most of the spare part too. Opening makes in one transaction what many
   * have committed, and needs more room for that than the last of them did.
   */
  public static <T> T usingSpare(Supplier<T> work) {
    Long before = LEFT.get();
    LEFT.set(SPARE / 4);
    try {
      return work.get();
    } finally {
      LEFT.set(before);
    }
  }

  /** Throws {@link OutOfMemoryError} if so many more bytes would nearly fill the heap. */
  public static void claim(long bytes) {
    if (!grants(bytes)) {
      throw new OutOfMemoryError("the heap is nearly full");
    }
  }

  /** As {@link #claim}, with an answer in place of the error. */
  public static boolean grants(long bytes) {
    if (bytes < Tuning.HEAP.leastClaim()
        || CREDIT.addAndGet(-bytes) >= 0
        || looksFree() >= LEFT.get() + bytes) {
      return true;
    }
    long wanted = LEFT.get() + STRIDE + bytes;
    // A trial that fails has also dropped whatever else was softly held, so a second may succeed.
    boolean granted = false;
    for (int trial = 0; trial < 2 && !granted && wanted < HEAP; trial++) {
      granted = survives(wanted);
    }
    CREDIT.set(granted ? STRIDE : 0);
    return granted;
  }

  private static boolean survives(long wanted) {
    try {
      List<SoftReference<byte[]>> chunks = new ArrayList<>();
      while ((long) chunks.size() * CHUNK + looksFree() < wanted) {
        chunks.add(new SoftReference<>(new byte[CHUNK]));
        if (chunks.get(0).refersTo(null)) {
          return false;
        }
      }
      return chunks.stream().noneMatch(chunk -> chunk.refersTo(null));
    } catch (OutOfMemoryError e) {
      return false;
    }
  }

  private static long looksFree() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }
}
