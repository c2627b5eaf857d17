package io.dredge.store.table;

import io.dredge.store.memory.Rows;
import io.dredge.store.term.Ids;

/**
 * For a triple's row, the one named graph that has ever asserted it. Most triples are in one graph,
 * and this spares their readers a search of the quads. It takes no memory where there are none.
 *
 * <p>An entry only goes from none to a graph, and from there to several. So it needs no version and
 * no undoing: if a snapshot has the row in a named graph, and there has been only one, it is that.
 */
public final class SoleGraphs {
  private static final int SEVERAL = -1;

  private final Rows graphs = new Rows(1, 12);

  /** The graph, or {@link Ids#NONE} if the quads must be asked. */
  public int of(int row) {
    return Math.max(Ids.NONE, graphs.acquireOrZero(row, 0));
  }

  /** For the writer, before the graph gets the triple. */
  public void note(int row, int graph) {
    graphs.ensure(row);
    int known = graphs.get(row, 0);
    graphs.set(row, 0, known == Ids.NONE || known == graph ? graph : SEVERAL);
  }

  /** For a new row that replaces one which is in a named graph. */
  public void copy(int from, int to) {
    note(to, graphs.get(from, 0));
  }

  void discard(int from, int to) {
    graphs.free(from, to);
  }
}
