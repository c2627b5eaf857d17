package io.dredge.store.table;

/**
 * The rows that a table has gained since its last commit, all of which were rolled back. They leave
 * in two steps, since a reader may stand on one while it is cut out of its chains.
 */
public final class Gap {
  private final Table table;
  private final int from;
  private final int to;

  Gap(Table table, int from, int to) {
    this.table = table;
    this.from = from;
    this.to = to;
  }

  public Table table() {
    return table;
  }

  /** Takes the rows out of every index, beside readers, in one pass over the table. */
  void cut() {
    table.cut(from);
  }

  /**
   * Frees the rows. Call it between transactions, once the readers from before the cut have left.
   * If they are still the last rows and no snapshot reaches them, their numbers are used again.
   *
   * @param seenLimit the greatest limit of the table in a snapshot that can still be read
   */
  public void discard(int seenLimit) {
    boolean last = table.limit() == to && seenLimit <= from;
    table.discard(from, last ? Index.MOST_ROWS : to);
    if (last) {
      table.rewind(from);
    }
  }

  /** Fits the hash tables to what is left. It allocates, so it comes after all discarding. */
  public void shrink() {
    table.chains.shrink();
  }
}
