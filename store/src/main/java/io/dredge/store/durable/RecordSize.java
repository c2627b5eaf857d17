package io.dredge.store.durable;

/** How much one record holds. */
record RecordSize(long bytes, long added, long removed) {
  private static final int BULK = 1000;

  /**
   * An estimate of the bytes that a checkpoint would save. A removal is waste, and makes waste of
   * the addition that it undoes. A bulk addition is as compact as a checkpoint already.
   */
  long waste() {
    if (removed > 0) {
      return 2 * bytes;
    }
    return added < BULK ? bytes : 0;
  }
}
