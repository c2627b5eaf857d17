package io.dredge.sail;

import java.time.Duration;

/**
 * Something that a {@link DredgeSail} is doing, or waiting to do. Its methods are safe for any
 * thread. Dredge implements this interface, and may add methods to it.
 */
public interface Activity {
  /** Distinct among the activities of one SAIL, and growing with time. */
  long id();

  /** {@code transaction}, {@code query} or {@code proof}. */
  String kind();

  /** The time since it began. */
  Duration elapsed();

  /** A query's algebra or pattern, a proof's triple, or what a transaction is doing now. */
  String text();

  /**
   * Stops it, and does nothing if it has ended. A query throws RDF4J's {@code
   * QueryInterruptedException}, and the others {@link CancelledException}. A transaction is rolled
   * back, also while its thread is idle, unless its commit is already being written.
   */
  void cancel();
}
