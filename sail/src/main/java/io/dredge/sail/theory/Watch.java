package io.dredge.sail.theory;

import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.strata.Dispatch;
import io.dredge.store.table.Table;
import io.dredge.store.table.Tally;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The questions that a translator asked. While no answer changes, its rules stand. */
public final class Watch {
  private final Dispatch<int[]> patterns = new Dispatch<>();

  private @Nullable IntSet predicates;
  private @Nullable IntSet classes;

  Watch() {}

  void add(Table table, int[] pattern) {
    patterns.add(new Pattern(table, table.inOrder(), pattern, false), pattern);
  }

  void predicates(IntSet known) {
    predicates = known;
  }

  void classes(IntSet known) {
    classes = known;
  }

  /** Whether a change to this fact can change an answer. */
  boolean isTouchedBy(Table table, int row) {
    List<List<int[]>> channels = patterns.find(table, row);
    for (int i = 0; i < channels.size(); i++) {
      for (int[] pattern : channels.get(i)) {
        if (matches(pattern, table, row)) {
          return true;
        }
      }
    }
    if (!(table instanceof TripleTable triples)) {
      return false;
    }
    int predicate = triples.term(row, TripleTable.PREDICATE);
    return differs(predicates, triples.predicates(), predicate)
        || (predicate == Ids.RDF_TYPE
            && differs(classes, triples.classes(), triples.term(row, TripleTable.OBJECT)));
  }

  private static boolean differs(@Nullable IntSet known, Tally now, int id) {
    return known != null && known.contains(id) != (now.rows(id) > 0);
  }

  private static boolean matches(int[] pattern, Table table, int row) {
    for (int column = 0; column < pattern.length; column++) {
      if (pattern[column] != Ids.NONE && pattern[column] != table.term(row, column)) {
        return false;
      }
    }
    return true;
  }
}
