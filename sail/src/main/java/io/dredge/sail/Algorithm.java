package io.dredge.sail;

/** How inferences are maintained when facts are deleted. All give the same triples. */
public enum Algorithm {
  /** Chooses among the others, stratum by stratum. The default. */
  AUTO,
  /** Delete/Rederive with derivation counters. */
  DRED_C,
  /** Backward/Forward with a derivation counter. */
  BF_C,
  /** Delete/Rederive. */
  DRED,
  /** Backward/Forward. */
  BF,
  /** Derives everything again at each commit. */
  RECOMPUTE;

  /**
   * The algorithm of a name such as {@code dred-c}.
   *
   * @throws IllegalArgumentException if there is none; the message lists the names
   */
  public static Algorithm named(String name) {
    return Names.find(values(), name, "algorithm");
  }

  /** The name used on the command line and over HTTP. */
  @Override
  public String toString() {
    return Names.of(this);
  }
}
