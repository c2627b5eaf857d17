package io.dredge.query.plan;

import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Pins;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;

/**
 * What is known of the rows that go into a goal.
 *
 * @param rows about how many there are in all
 * @param single whether they come one at a time
 */
record Inflow(Vars certain, Vars possible, double rows, boolean single) {
  Inflow after(Goal goal, double fanOut) {
    Signature own = goal.signature();
    return new Inflow(certain.or(own.certain()), possible.or(own.possible()), rows * fanOut, false);
  }

  /** As they reach an operator that gets them in blocks. */
  Inflow inBlocks() {
    return new Inflow(certain, possible, rows, false);
  }

  /** With these registers as their pins leave them. */
  Inflow without(Vars hidden, Pins pins) {
    return new Inflow(
        certain.minus(hidden), possible.minus(hidden.minus(pins.unsure())), rows, single);
  }
}
