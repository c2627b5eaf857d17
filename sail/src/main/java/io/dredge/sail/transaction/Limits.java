package io.dredge.sail.transaction;

import java.time.Duration;

/**
 * What a repository allows. It can be changed at any time, and holds from the next transaction on.
 */
public final class Limits {
  /** A fact with its indexes, its share of terms and of work lists, and room to spare. */
  private static final int HEAP_PER_FACT = 160;

  private volatile long inferredFacts = Runtime.getRuntime().maxMemory() / HEAP_PER_FACT;
  private volatile Duration writerTimeout = Duration.ofMinutes(5);
  private volatile Duration reasoningTimeout = Duration.ZERO;
  private volatile int waitingWriters = Integer.MAX_VALUE;

  public long inferredFacts() {
    return inferredFacts;
  }

  public void inferredFacts(long most) {
    inferredFacts = notNegative(most);
  }

  public Duration writerTimeout() {
    return writerTimeout;
  }

  public void writerTimeout(Duration longest) {
    notNegative(longest.toSeconds());
    writerTimeout = longest;
  }

  /** Zero is no limit. */
  public Duration reasoningTimeout() {
    return reasoningTimeout;
  }

  public void reasoningTimeout(Duration longest) {
    notNegative(longest.toSeconds());
    reasoningTimeout = longest;
  }

  public int waitingWriters() {
    return waitingWriters;
  }

  public void waitingWriters(int most) {
    waitingWriters = (int) notNegative(most);
  }

  private static long notNegative(long limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("A limit cannot be negative: " + limit);
    }
    return limit;
  }
}
