package io.dredge.store.graph;

import io.dredge.store.table.Cursor;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.RowListing;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.table.UnnamedRows;
import io.dredge.store.term.Ids;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The statements that match a pattern: a triple once for each graph that asserts it, and an
 * inferred triple once, in the default graph.
 */
public final class QuadCursor {
  /** As the graph of a pattern, matches all graphs. {@link Ids#NONE} matches the default graph. */
  public static final int ANY_GRAPH = -1;

  private final TableView quads;
  private final int inDefault;
  private final int inNamed;
  private final int[] pattern;
  private final int wanted;
  private final @Nullable IntPredicate showInferred;
  private final Table source;
  private final Cursor rows;
  private @Nullable Cursor graphs;
  private int row;
  private int graph;
  private boolean inferred;
  private int looked;

  /**
   * The statements of a snapshot: the asserted ones, and the inferred rows that {@code
   * showInferred} accepts.
   */
  public QuadCursor(
      Snapshot snapshot, int[] pattern, int graph, @Nullable IntPredicate showInferred) {
    this(
        snapshot.triples(),
        snapshot.quads(),
        snapshot.unnamed().shown(true, showInferred != null),
        Asserted.SHOWN_SHIFT,
        pattern,
        graph,
        showInferred);
  }

  QuadCursor(
      TableView triples,
      TableView quads,
      RowListing unnamed,
      int flagShift,
      int[] pattern,
      int graph,
      @Nullable IntPredicate showInferred) {
    this.quads = quads;
    this.inDefault = Asserted.IN_DEFAULT << flagShift;
    this.inNamed = Asserted.IN_NAMED << flagShift;
    this.pattern = pattern;
    this.wanted = graph;
    this.showInferred = showInferred;
    if (graph > 0 && isGraphSmaller(triples, quads.table(), pattern, graph)) {
      source = quads.table();
      rows = quads.match(Ids.NONE, pattern[1], Ids.NONE, graph);
    } else {
      source = triples.table();
      rows =
          graph == Ids.NONE && UnnamedRows.work(unnamed) < walk(triples, pattern)
              ? triples.among(unnamed)
              : triples.match(pattern);
    }
  }

  private static boolean isGraphSmaller(TableView triples, Table quads, int[] pattern, int graph) {
    return (pattern[0] == Ids.NONE && pattern[2] == Ids.NONE)
        || ((QuadTable) quads).graphs().rows(graph) < walk(triples, pattern);
  }

  /** About how many rows the triples' own index has for the pattern. */
  private static double walk(TableView triples, int[] pattern) {
    boolean[] bound = {pattern[0] != Ids.NONE, pattern[1] != Ids.NONE, pattern[2] != Ids.NONE};
    return bound[0] || bound[1] || bound[2]
        ? triples.table().estimate(pattern, bound)
        : triples.limit();
  }

  /** Moves to the next statement. */
  public boolean next() {
    while (true) {
      int membership = graphs == null ? 0 : graphs.next();
      if (membership != 0) {
        return at(quads.table().term(membership, QuadTable.GRAPH), false);
      }
      graphs = null;
      row = rows.next();
      if (row == 0) {
        return false;
      }
      looked++;
      if (!agrees(0) || !agrees(1) || !agrees(2)) {
        continue;
      }
      if (source == quads.table()) {
        return at(wanted, false);
      }
      int flags = source.flags(row);
      if (wanted != Ids.NONE && (flags & inNamed) != 0) {
        graphs = quads.match(term(0), term(1), term(2), wanted == ANY_GRAPH ? Ids.NONE : wanted);
      }
      if (wanted <= 0 && (flags & inDefault) != 0) {
        return at(Ids.NONE, false);
      }
      if (wanted <= 0
          && (flags & (inDefault | inNamed)) == 0
          && showInferred != null
          && showInferred.test(row)) {
        return at(Ids.NONE, true);
      }
    }
  }

  /** The subject (0), predicate (1) or object (2). */
  public int term(int column) {
    return source.term(row, column);
  }

  public int graph() {
    return graph;
  }

  public boolean isInferred() {
    return inferred;
  }

  /**
   * Where all of one graph is matched, the row of the quads, or for the unnamed one the triples.
   */
  int row() {
    return row;
  }

  /** The visible rows that it has looked at, whether or not they matched. */
  int looked() {
    return looked;
  }

  private boolean agrees(int column) {
    return pattern[column] == Ids.NONE || pattern[column] == term(column);
  }

  private boolean at(int found, boolean onlyInferred) {
    graph = found;
    inferred = onlyInferred;
    return true;
  }
}
