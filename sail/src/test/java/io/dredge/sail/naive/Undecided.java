package io.dredge.sail.naive;

/** The naive evaluator gives no verdict on a case. */
final class Undecided extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Undecided(String why) {
    super(why, null, false, false);
  }

  /** The specification allows several answers. */
  static Undecided open() {
    return new Undecided("left open");
  }

  static Undecided tooLarge() {
    return new Undecided("too large");
  }
}
