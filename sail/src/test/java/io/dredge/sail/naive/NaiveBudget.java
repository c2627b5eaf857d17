package io.dredge.sail.naive;

/**
 * The work that nested loops may spend on one case. It counts steps, so that a seed always ends
 * alike.
 */
final class NaiveBudget {
  private static final int STEPS_PER_ROW = 50;

  private long left = 1_500_000;

  void steps(long count) {
    left -= count;
    if (left < 0) {
      throw Undecided.tooLarge();
    }
  }

  void rows(long count) {
    steps(count * STEPS_PER_ROW);
  }
}
