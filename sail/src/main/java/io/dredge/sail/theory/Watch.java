package io.dredge.sail.theory;

import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.strata.Dispatch;
import io.dredge.reasoner.strata.Program;
import io.dredge.store.table.Table;
import io.dredge.store.table.Tally;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The questions that a translator asked. While no answer changes, its rules stand. */
public final class Watch {
  private final Dispatch<int[]> patterns = new Dispatch<>();

  /** One for each predicate or class of which all triples were asked for. */
  private final Map<IntList, Pattern> kinds = new HashMap<>();

  private @Nullable IntSet predicates;
  private @Nullable IntSet classes;

  /** The patterns whose inferred facts the translator reads. */
  private final List<Pattern> inferable = new ArrayList<>();

  private @Nullable Program analysed;
  private long analysedVersion;
  private boolean orderMatters;

  Watch() {}

  List<Pattern> inferable() {
    return inferable;
  }

  /** Whether the order in which a program's nonmonotone rules are let in can change the result. */
  boolean makesOrderMatter(Program program, long version) {
    if (program.nonmonotone().isEmpty()) {
      return false;
    } else if (program != analysed || version != analysedVersion) {
      orderMatters = program.nonmonotone().feedEachOtherThrough(inferable);
      analysed = program;
      analysedVersion = version;
    }
    return orderMatters;
  }

  /** Notes that the rules can differ with the inferred facts of a pattern. */
  void addInferable(Table table, int[] pattern) {
    inferable.add(new Pattern(table, table.inOrder(), pattern, false));
  }

  /** About how many triples a translation would read now. */
  public long axioms() {
    return kinds.values().stream().mapToLong(Pattern::population).sum();
  }

  void add(Table table, int[] pattern) {
    Pattern atom = new Pattern(table, table.inOrder(), pattern, false);
    patterns.add(atom, pattern);
    if (table instanceof TripleTable && pattern[TripleTable.SUBJECT] == Ids.NONE) {
      int predicate = pattern[TripleTable.PREDICATE];
      kinds.put(
          IntList.of(predicate, predicate == Ids.RDF_TYPE ? pattern[TripleTable.OBJECT] : Ids.NONE),
          atom);
    }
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
