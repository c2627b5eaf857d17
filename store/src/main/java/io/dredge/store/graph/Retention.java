package io.dredge.store.graph;

import io.dredge.store.control.Cancellation;
import io.dredge.store.table.Batch;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.Table;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * Empties some graphs by mark and sweep, so that a statement which is put back is never touched.
 * Until the {@link #sweep}, the store must only be added to, and only through this.
 */
public final class Retention {
  /** Takes the ids of a statement, which it must not hold on to, and whether it is to stay. */
  public interface Visitor {
    void visit(int[] statement, boolean kept);
  }

  private final Store store;
  private final Assertions assertions;
  private final IntSet graphs = new IntOpenHashSet();
  private final int[] quad = new int[4];

  /** A bit for each kept row, in the words that have any: the store may be far the larger. */
  private final Int2LongOpenHashMap marks = new Int2LongOpenHashMap();

  private long condemned;

  public Retention(Store store) {
    this.store = store;
    assertions = store.assertions();
  }

  /** Adds a graph to those that are emptied. It comes before the first {@link #add}. */
  public void condemn(int graph) {
    if (graphs.add(graph)) {
      condemned += assertions.size(graph);
    }
  }

  public boolean covers(int graph) {
    return graphs.contains(graph);
  }

  /** The number of statements that the graphs had. */
  public long condemned() {
    return condemned;
  }

  /** Asserts a statement in any graph, and exempts it from the sweep. */
  public void add(int[] statements, int at) {
    System.arraycopy(statements, at, quad, 0, quad.length);
    int graph = quad[QuadTable.GRAPH];
    if (!covers(graph)) {
      assertions.add(quad[0], quad[1], quad[2], graph);
      return;
    }
    Table table = graph == Ids.NONE ? store.triples() : store.quads();
    // A row of the triples may be there for another reason than that this graph asserts it.
    int row = graph == Ids.NONE ? 0 : table.find(quad, table.inOrder());
    if (row == 0) {
      assertions.add(quad[0], quad[1], quad[2], graph);
      row = table.find(quad, table.inOrder());
    }
    int word = word(row, graph);
    marks.put(word, marks.get(word) | 1L << row);
  }

  /** Visits the statements of the graphs. */
  public void forEach(Visitor visitor) {
    int[] statement = new int[quad.length];
    int seen = 0;
    for (int graph : graphs.toIntArray()) {
      QuadCursor found = assertions.match(Ids.NONE, Ids.NONE, Ids.NONE, graph);
      // After a graph's last statement may come the rows that it had earlier.
      for (long left = assertions.size(graph); left > 0 && found.next(); left--) {
        if (++seen % Batch.USUAL_SIZE == 0) {
          Cancellation.check();
        }
        for (int column = 0; column < QuadTable.GRAPH; column++) {
          statement[column] = found.term(column);
        }
        statement[QuadTable.GRAPH] = graph;
        visitor.visit(statement, (marks.get(word(found.row(), graph)) & 1L << found.row()) != 0);
      }
    }
  }

  /** Whether a blank node names another graph, or is in a statement of one. */
  public boolean isMentionedElsewhere(int node) {
    return (!covers(node) && assertions.size(node) > 0)
        || (!assertions.homes().isWithin(node, graphs)
            && (isElsewhere(node, Ids.NONE) || isElsewhere(Ids.NONE, node)));
  }

  /** Retracts all that the graphs have not been given again. */
  public void sweep() {
    forEach(
        (statement, kept) -> {
          if (!kept) {
            assertions.remove(statement[0], statement[1], statement[2], statement[3]);
          }
        });
  }

  private boolean isElsewhere(int subject, int object) {
    Cancellation.check();
    QuadCursor found = assertions.match(subject, Ids.NONE, object, QuadCursor.ANY_GRAPH);
    while (found.next()) {
      if (!covers(found.graph())) {
        return true;
      }
    }
    return false;
  }

  /** The unnamed graph's rows are those of the triples, and the others' those of the quads. */
  private static int word(int row, int graph) {
    return graph == Ids.NONE ? ~(row / Long.SIZE) : row / Long.SIZE;
  }
}
