package io.dredge.query.operator;

import io.dredge.query.source.Holdings;
import io.dredge.query.term.QueryTerms;
import io.dredge.store.memory.Headroom;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.jspecify.annotations.Nullable;

/** One run of one query: its registers, terms, work and memory. */
public final class Execution {
  private static final int WORK_BETWEEN_CHECKS = 1024;
  private static final int BYTES_BETWEEN_CLAIMS = 1 << 20;

  private final Holdings holdings;
  private final QueryTerms terms;
  private final IntArrayList registers = new IntArrayList();
  private final Set<CloseableIteration<?>> remote = ConcurrentHashMap.newKeySet(0);
  private int[] start = IntArrays.EMPTY_ARRAY;
  private Runnable cancellation;
  private long work;
  private long nextCheck = WORK_BETWEEN_CHECKS;
  private long unclaimed;
  private volatile boolean closed;

  public Execution(Holdings holdings) {
    this.holdings = holdings;
    this.cancellation = holdings.cancellation();
    this.terms = new QueryTerms(holdings.snapshot().dictionary(), this::hold);
  }

  public Holdings holdings() {
    return holdings;
  }

  public QueryTerms terms() {
    return terms;
  }

  /** A new register, with this id in every row. All are made before any {@link Block} is. */
  public int register(int id) {
    registers.add(id);
    return registers.size() - 1;
  }

  /** The id that every row has in the register, or 0. */
  public int constant(int register) {
    return registers.getInt(register);
  }

  int width() {
    return start().length;
  }

  /** The row that has nothing but the constants. It must not be changed. */
  public int[] start() {
    if (start.length == 0) {
      start = Arrays.copyOf(registers.toIntArray(), Math.max(1, registers.size()));
    }
    return start;
  }

  /** Counts rows that have been looked at, and throws now and then if the query is to stop. */
  public void spend(int rows) {
    work += rows;
    if (work >= nextCheck) {
      nextCheck = work + WORK_BETWEEN_CHECKS;
      check();
    }
  }

  /** What has been spent so far. */
  long work() {
    return work;
  }

  /** Throws if the query is to stop. */
  public void check() {
    cancellation.run();
    if (closed) {
      throw new QueryInterruptedException("The query's results have been closed");
    }
  }

  /** Does some of the work on another thread, which has a cancellation of its own. */
  public <T> T under(Runnable other, Supplier<T> part) {
    cancellation = other;
    try {
      return part.get();
    } finally {
      cancellation = holdings.cancellation();
    }
  }

  /** Notes memory that is about to be taken, and throws if the heap is nearly full. */
  public void hold(long bytes) {
    unclaimed += bytes;
    if (unclaimed >= BYTES_BETWEEN_CLAIMS) {
      long claimed = unclaimed;
      unclaimed = 0;
      Headroom.claim(claimed);
    }
  }

  /** A copy with room for so many ints, and usually more. */
  int[] grown(int[] array, long least) {
    int length = grownLength(array.length, least);
    hold((long) length * Integer.BYTES);
    return Arrays.copyOf(array, length);
  }

  /** The same for objects, each of which will take about so many bytes. */
  <T extends @Nullable Object> T[] grown(T[] array, long least, int bytesOfEach) {
    int length = grownLength(array.length, least);
    hold((long) (length - array.length) * bytesOfEach);
    return Arrays.copyOf(array, length);
  }

  private static int grownLength(int length, long least) {
    if (least > it.unimi.dsi.fastutil.Arrays.MAX_ARRAY_SIZE) {
      throw new OutOfMemoryError("the query has more rows to keep than an array can hold");
    }
    return (int)
        Math.min(
            it.unimi.dsi.fastutil.Arrays.MAX_ARRAY_SIZE,
            Math.max(least, length < 4096 ? 4L * length : 2L * length));
  }

  /** Keeps another endpoint's answer for closing, until it is released. */
  void adopt(CloseableIteration<?> answer) {
    remote.add(answer);
    if (closed) {
      release(answer);
    }
  }

  void release(CloseableIteration<?> answer) {
    if (remote.remove(answer)) {
      answer.close();
    }
  }

  /** For any thread. */
  public void close() {
    closed = true;
    remote.forEach(this::release);
  }
}
