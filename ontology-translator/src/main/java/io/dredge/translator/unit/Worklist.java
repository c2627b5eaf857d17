package io.dredge.translator.unit;

/** Work that waits for {@link Units#run}. None is left when a transaction ends. */
public interface Worklist {

  boolean hasWork();

  void work();

  /** Forgets the waiting work of a transaction that has failed. */
  void abandon();

  /** Whether the work is better left until the inferences have followed the asserted triples. */
  default boolean awaitsMaintenance() {
    return false;
  }
}
