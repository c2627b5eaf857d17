package io.dredge.reasoner.update;

/** What to do with the derivation that a rule instance stands for. */
enum Counting {
  GAIN,
  LOSE,

  /** Lose it from the counter that it was put in before the rules changed. */
  RETIRE,

  /** Move it from that counter to the one where it belongs now. */
  RECOUNT
}
