package io.dredge.query.plan;

import io.dredge.query.goal.ActiveGraph;
import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Execution;
import io.dredge.store.table.Cursor;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.RowListing;
import io.dredge.store.table.TableView;
import io.dredge.store.table.TripleTable;
import io.dredge.store.table.UnnamedRows;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Estimates for triple patterns. They start from the tables' averages. If the query looks dear, a
 * little of its cost goes into a look at the rows themselves.
 */
final class PatternStatistics {
  /** The work of finding where a walk starts. */
  private static final double LOOKUP = 2;

  /** The work for a row that lies next to the last. */
  private static final double IN_SEQUENCE = 0.25;

  private static final int SAMPLES = 16;

  private final Execution execution;
  private final TableView view;
  private final TripleTable triples;
  private final QuadTable quads;

  /** By the mask of bound columns. */
  private final Map<Goal.Match, double[]> known = new IdentityHashMap<>();

  /** How many rows one estimate may look at. */
  private int budget;

  PatternStatistics(Execution execution) {
    this.execution = execution;
    view = execution.holdings().snapshot().triples();
    triples = (TripleTable) view.table();
    quads = (QuadTable) execution.holdings().snapshot().quads().table();
  }

  /** Returns whether the estimates so far are outdated. */
  boolean allow(int rows) {
    if (rows < 2 * budget) {
      return false;
    }
    budget = rows;
    known.clear();
    return true;
  }

  int allTriples() {
    return triples.liveRows();
  }

  int graphs(ActiveGraph.Each each) {
    return each.among() == null ? quads.graphs().keys() : each.among().length;
  }

  /** The quads of these graphs, or with null of all. */
  double quadsOf(int @Nullable [] graphs) {
    if (graphs == null) {
      return quads.liveRows();
    }
    double sum = 0;
    for (int graph : graphs) {
      sum += quadsOf(graph);
    }
    return sum;
  }

  int quadsOf(int graph) {
    return quads.graphs().rows(graph);
  }

  /** A cautious share of a graph's quads that a walk for this pattern meets. */
  double shareOfGraph(Goal.Match match) {
    int predicate = constant(match, TripleTable.PREDICATE);
    return predicate <= 0
        ? 1
        : Math.max(0.1, triples.predicates().rows(predicate) / (1.0 + allTriples()));
  }

  Cost cost(Goal.Match match, Vars bound) {
    int mask = mask(match, bound);
    double all = inAllGraphs(match, mask);
    double inGraphs;
    double walks = 1;
    if (match.graph() instanceof ActiveGraph.Each each) {
      int fixed = execution.constant(each.register());
      inGraphs = fixed == Ids.NONE ? quadsOf(each.among()) : quadsOf(fixed);
      if (fixed == Ids.NONE && !bound.has(each.register())) {
        double copies = Math.max(1, inGraphs / (1.0 + allTriples()));
        return new Cost(
            Math.min(all * copies, inGraphs),
            LOOKUP + (mask == 0 ? quadsOf(null) * IN_SEQUENCE : all * copies),
            0);
      }
      inGraphs /= fixed == Ids.NONE ? Math.max(1, graphs(each)) : 1;
    } else if (match.graph() instanceof ActiveGraph.Merge merge && merge.isListed()) {
      inGraphs = quadsOf(merge.named());
      walks = merge.named().length;
    } else {
      RowListing few = ((ActiveGraph.Merge) match.graph()).fewRows(execution.holdings().snapshot());
      return few == null
          ? new Cost(all, LOOKUP + all, 0)
          : new Cost(Math.min(all, few.size()), LOOKUP + Math.min(all, UnnamedRows.work(few)), 0);
    }
    double byGraph = inGraphs * shareOfGraph(match);
    double rows = (mask & 0b101) == 0 ? Math.min(all, byGraph) : 0.9 * Math.min(all, byGraph);
    return new Cost(rows, LOOKUP + Math.min(all, byGraph + LOOKUP * walks), 0);
  }

  int mask(Goal.Match match, Vars bound) {
    int mask = 0;
    for (int column = 0; column < 3; column++) {
      mask |=
          constant(match, column) != Ids.NONE || bound.has(match.places().registers()[column])
              ? 1 << column
              : 0;
    }
    return mask;
  }

  /** The matches among all triples, if these columns are bound. */
  double inAllGraphs(Goal.Match match, int mask) {
    double[] byMask = known.get(match);
    if (byMask == null) {
      byMask = new double[] {-1, -1, -1, -1, -1, -1, -1, -1};
      known.put(match, byMask);
    }
    if (byMask[mask] < 0) {
      byMask[mask] = estimate(match, mask);
    }
    return byMask[mask];
  }

  private int constant(Goal.Match match, int column) {
    int register = match.places().registers()[column];
    return register < 0 ? match.places().constants()[column] : execution.constant(register);
  }

  private double estimate(Goal.Match match, int mask) {
    int[] constants = {constant(match, 0), constant(match, 1), constant(match, 2)};
    if (constants[0] < 0 || constants[1] < 0 || constants[2] < 0) {
      return 0;
    }
    double average =
        Math.max(
            0,
            triples.estimate(
                constants, new boolean[] {(mask & 1) != 0, (mask & 2) != 0, (mask & 4) != 0}));
    int end = (mask & 0b101) == 0b001 ? TripleTable.SUBJECT : TripleTable.OBJECT;
    if (budget == 0 || Integer.bitCount(mask & 0b101) != 1) {
      return average;
    } else if (constants[end] != Ids.NONE) {
      if (end == TripleTable.OBJECT && constants[1] == Ids.RDF_TYPE) {
        return average;
      }
      int size = groupSize(constants, end, budget);
      return size < budget
          ? (mask == 1 << end || constants[1] != Ids.NONE ? size : average)
          : Math.max(average, 2.0 * size);
    }
    // A join meets large groups more often than small ones, though seldom as often as their size.
    return constants[1] == Ids.NONE
        ? average
        : Math.max(average, Math.sqrt(average * groupOfARow(constants[1], end)));
  }

  /** The mean size of the groups that some of the predicate's rows are in. */
  private double groupOfARow(int predicate, int end) {
    double sum = 0;
    int count = 0;
    for (int i = 1; i <= budget && count < SAMPLES && view.limit() > 1; i++) {
      int row = 1 + Integer.remainderUnsigned(HashCommon.mix(i), view.limit() - 1);
      if (triples.term(row, TripleTable.PREDICATE) == predicate && view.sees(row)) {
        sum += groupSize(triples.terms(row), end, budget);
        count++;
      }
    }
    return count == 0 ? 0 : sum / count;
  }

  private int groupSize(int[] terms, int end, int most) {
    Cursor rows =
        end == TripleTable.SUBJECT
            ? view.match(terms[0], terms[1], Ids.NONE)
            : view.match(Ids.NONE, terms[1], terms[2]);
    int size = 0;
    while (size < most && rows.next() != 0) {
      size++;
    }
    execution.spend(size);
    return size;
  }
}
