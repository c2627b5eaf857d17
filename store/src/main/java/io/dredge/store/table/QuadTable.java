package io.dredge.store.table;

import io.dredge.store.term.Ids;
import java.util.Arrays;

/**
 * Which named graphs assert which triples. It is indexed by triple, by graph, and by graph and
 * predicate; other patterns go through the {@link TripleTable} first.
 */
public final class QuadTable extends Table {
  public static final int GRAPH = 3;

  private final Neighbourhoods byGraphAlone = neighbourhoods(0, GRAPH);
  private final Index byGraph = index(0, byGraphAlone, GRAPH, TripleTable.PREDICATE);
  private final Tally graphs = new Tally(1);

  public QuadTable(Clock clock) {
    super(clock, 4, new int[] {0, 1, 2}, false, 1, 10);
  }

  public Tally graphs() {
    return graphs;
  }

  @Override
  public Access access(int[] columns) {
    int mask = 0;
    for (int column : columns) {
      mask |= 1 << column;
    }
    if (mask == 0) {
      return SCAN;
    }
    if (mask == 1 << GRAPH) {
      return byGraphAlone;
    }
    if (mask == byGraph.mask()) {
      return byGraph;
    }
    if (mask == coarse().mask()) {
      return coarse();
    }
    throw new IllegalArgumentException(
        "Quads have no index on columns " + Arrays.toString(columns));
  }

  @Override
  public double estimate(int[] constants, boolean[] bound) {
    return constants[GRAPH] == Ids.NONE ? liveRows() : graphs.rows(constants[GRAPH]);
  }

  @Override
  void reserve(int row) {
    byGraphAlone.reserve(row, byGraph);
    byGraph.reserve(row, 1);
    graphs.reserve();
  }

  @Override
  void link(int row) {
    byGraph.link(row);
  }

  @Override
  void count(int row, int amount) {
    graphs.add(term(row, GRAPH), 0, amount);
  }

  @Override
  void cutOwn(int from) {
    byGraphAlone.cut(from, limit(), row -> byGraph.uncountGroup());
  }

  /** Drops the statistics of the graphs whose rows have all been cut. */
  public void trimStatistics() {
    graphs.retain(id -> byGraphAlone.first(new int[] {0, 0, 0, id}, 0, inOrder(), limit()) != 0);
  }
}
