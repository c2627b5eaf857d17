package io.dredge.reasoner.strata;

import io.dredge.store.control.Cancellation;

/**
 * Looks for a cancellation now and then. A program that is stopped halfway through a change must be
 * built again, so a small change is always finished.
 */
final class Pace {

  private static final int STEPS_BETWEEN_CHECKS = 256;

  private int steps;

  void step() {
    if (++steps % STEPS_BETWEEN_CHECKS == 0) {
      Cancellation.check();
    }
  }
}
