package io.dredge.store.table;

/**
 * Where the unnamed graph's triples are among the rows. It has no column that an index could group
 * by, and these sets take a bit each for a row. Whoever walks one still tests the rows' flags.
 *
 * <p>A row joins a set of the readers before a snapshot has it, and leaves once none can see it.
 *
 * @param current for the writer, those that the graph asserts now
 * @param asserted for readers, those that it asserts
 * @param inferred for readers, those that no graph asserts
 */
public record UnnamedRows(RowSet current, RowSet asserted, RowSet inferred) {
  /** A listed row is tested and has to be found, so it counts as so many rows of a walk. */
  private static final int WORK_OF_A_ROW = 2;

  UnnamedRows() {
    this(new RowSet(), new RowSet(), new RowSet());
  }

  /** For readers, the rows of one kind or of both. */
  public RowListing shown(boolean withAsserted, boolean withInferred) {
    return !withInferred ? asserted : withAsserted ? asserted.and(inferred) : inferred;
  }

  /** What going through a listing costs, in rows of a walk along an index. */
  public static double work(RowListing rows) {
    return (double) WORK_OF_A_ROW * rows.size();
  }

  void sweep(int row) {
    asserted.remove(row);
    inferred.remove(row);
  }

  void cut(int from) {
    current.cut(from);
    asserted.cut(from);
    inferred.cut(from);
  }
}
