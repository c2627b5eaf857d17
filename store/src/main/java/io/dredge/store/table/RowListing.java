package io.dredge.store.table;

/** Some rows of a table in ascending order, whatever the pattern. */
public interface RowListing extends Access {
  /** The length of the walk. A reader may get it as of any recent moment. */
  int size();

  @Override
  default int first(int[] values, int base, int[] at, int limit) {
    return next(0, limit);
  }

  /** The rows of both. */
  default RowListing and(RowListing other) {
    RowListing one = this;
    return new RowListing() {
      @Override
      public int size() {
        return one.size() + other.size();
      }

      @Override
      public int next(int row, int limit) {
        int next = one.next(row, limit);
        int sooner = other.next(row, next == 0 ? limit : next);
        return sooner == 0 ? next : sooner;
      }
    };
  }
}
