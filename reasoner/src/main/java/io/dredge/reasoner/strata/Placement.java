package io.dredge.reasoner.strata;

import io.dredge.reasoner.compile.Producer;
import io.dredge.reasoner.rule.StatedRule;

/** A producer's place in one program. Compared by identity. */
public final class Placement {
  /** Which counter a producer's derivations go to. */
  public enum Recursion {
    NONRECURSIVE,
    RECURSIVE,
    /** Recursive for the facts of its own stratum, and nonrecursive for those of higher ones. */
    MIXED
  }

  private final int number;
  private final Producer producer;
  private final StatedRule source;
  private final int stratum;
  private final Recursion recursion;
  private final boolean open;

  Placement(int number, Producer producer, StatedRule source, int stratum, Recursion recursion) {
    this.number = number;
    this.producer = producer;
    this.source = source;
    this.stratum = stratum;
    this.recursion = recursion;
    this.open = Stratification.isOpen(producer.head());
  }

  /** Distinct within the program. */
  public int number() {
    return number;
  }

  public Producer producer() {
    return producer;
  }

  public StatedRule source() {
    return source;
  }

  public int stratum() {
    return stratum;
  }

  public Recursion recursion() {
    return recursion;
  }

  /**
   * Whether its head has a variable for the predicate or class, and so may be in a higher stratum.
   */
  public boolean isOpen() {
    return open;
  }

  /** Whether its derivation of a fact of this stratum is a recursive one. */
  public boolean isRecursiveFor(int factStratum) {
    return recursion != Recursion.NONRECURSIVE && factStratum == stratum;
  }
}
