package io.dredge.sail;

import java.util.List;

/**
 * The net effect of a transaction: the triples that start or cease to hold. It stays valid after
 * the transaction, and decodes its triples only as they are read. Dredge implements this interface,
 * and may add methods to it.
 */
public interface Change {
  /** The number of the commit, or in a preview the number that it would get. */
  long commit();

  /** The triples that start to hold. */
  List<Entry> added();

  /** The triples that cease to hold. */
  List<Entry> removed();

  /** The inconsistencies that are new. */
  List<Inconsistency> inconsistencies();

  /** A triple, and whether it is (or was) only inferred. */
  interface Entry {
    /** The triple. */
    Triple triple();

    /** Whether no graph asserts it. */
    boolean inferred();
  }
}
