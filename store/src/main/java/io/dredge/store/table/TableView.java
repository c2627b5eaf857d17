package io.dredge.store.table;

/** A table as of one version: the rows below {@code limit} that died later, or not yet. */
public record TableView(Table table, int limit, int version) {
  /** The version at which only the live rows are seen. */
  public static final int LIVE = Table.ALIVE - 1;

  public boolean sees(int row) {
    return row < limit && table.died(row) > version;
  }

  /** The visible row whose term in column c is {@code values[at[c]]}, or 0. */
  public int find(int[] values, int[] at) {
    return table.find(values, 0, at, limit, version);
  }

  public int find(int[] terms) {
    return find(terms, table.inOrder());
  }

  /** The visible rows that match the pattern, in which {@link Ids#NONE} matches anything. */
  public Cursor match(int... pattern) {
    return new Cursor(this, pattern);
  }

  /** The visible rows among these. */
  public Cursor among(RowListing rows) {
    return new Cursor(this, rows);
  }
}
