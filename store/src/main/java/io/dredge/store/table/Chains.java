package io.dredge.store.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** All indexes of one table that the writer keeps, for taking rows out of them. */
final class Chains {
  private final List<Index> indexes = new ArrayList<>();

  Index add(Index index) {
    indexes.add(index);
    return index;
  }

  /**
   * Takes each dead row when {@code gone} has come to accept it. One that goes in the transaction
   * that made it comes again at its end.
   */
  void sweep(int row, IntPredicate gone) {
    for (int i = 0; i < indexes.size(); i++) {
      indexes.get(i).sweep(row, gone);
    }
  }

  /** Takes out the rows from this one on, none of which was ever committed. */
  void cut(int from) {
    for (int i = 0; i < indexes.size(); i++) {
      indexes.get(i).cut(from);
    }
  }

  /** Frees the links of rows that have been cut, and on which no reader stands. */
  void discard(int from, int to) {
    for (int i = 0; i < indexes.size(); i++) {
      indexes.get(i).discard(from, to);
    }
  }

  void shrink() {
    indexes.forEach(Index::shrink);
  }
}
