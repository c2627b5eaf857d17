package io.dredge.query.plan;

import io.dredge.query.goal.ActiveGraph;
import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Argument;
import io.dredge.query.operator.Block;
import io.dredge.query.operator.Branches;
import io.dredge.query.operator.Chain;
import io.dredge.query.operator.Choice;
import io.dredge.query.operator.Enumeration;
import io.dredge.query.operator.Execution;
import io.dredge.query.operator.IndexScan;
import io.dredge.query.operator.Lazy;
import io.dredge.query.operator.Operator;
import io.dredge.query.operator.Places;
import io.dredge.query.operator.Sieve;
import io.dredge.query.term.QueryTerms;
import io.dredge.reasoner.join.RowFilter;
import io.dredge.store.graph.Asserted;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.Cursor;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.RowListing;
import io.dredge.store.table.SoleGraphs;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.table.TripleTable;
import io.dredge.store.table.UnnamedRows;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Value;

/** Makes the operators that read the store. A graph is one more column, in the table of quads. */
final class Scans {
  /** For up to so many graphs, a lookup in each beats a walk through all that have the triple. */
  private static final int FEW_GRAPHS = 4;

  /** A walk through up to so many triples costs no more than finding where a graph starts. */
  private static final int FEW_TRIPLES = 4;

  /** The work of finding a triple and its graph, in rows of a walk. */
  private static final double MEMBERSHIP = 1.5;

  private final Execution execution;
  private final PatternStatistics statistics;
  private final Snapshot snapshot;
  private final TableView triples;
  private final TableView quads;
  private final SoleGraphs soleGraphs;
  private final int[] quad = new int[4];

  Scans(Execution execution, PatternStatistics statistics) {
    this.execution = execution;
    this.statistics = statistics;
    snapshot = execution.holdings().snapshot();
    triples = snapshot.triples();
    quads = snapshot.quads();
    soleGraphs = ((TripleTable) triples.table()).soleGraphs();
  }

  Operator match(Goal.Match match, Vars bound) {
    if (match.graph() instanceof ActiveGraph.Each each) {
      Places places = match.places().in(each.register(), Ids.NONE);
      IntPredicate admitted =
          each.among() == null
              ? row -> true
              : row -> each.admits(quads.table().term(row, QuadTable.GRAPH));
      Supplier<Operator> direct = () -> new IndexScan(execution, quads, places, 0, admitted);
      return new Choice(
          execution, isDirect(match, places), direct, () -> throughTriples(match, each, direct));
    }
    ActiveGraph.Merge merge = (ActiveGraph.Merge) match.graph();
    int[] named = merge.named();
    if (merge.isListed() && named.length == 1) {
      Places places = match.places().in(-1, named[0]);
      return new Choice(
          execution,
          isDirect(match, places),
          () -> new IndexScan(execution, quads, places, 0, row -> true),
          () -> merged(match, merge));
    }
    if (merge.isListed() && named.length == 0) {
      return new Sieve(execution, row -> false);
    }
    if (named.length > 0 && !merge.allNamed()) {
      return severalGraphs(match, merge, bound);
    }
    RowListing few = merge.fewRows(snapshot);
    if (few == null) {
      return merged(match, merge);
    }
    IntToDoubleFunction byTriple = byTriple(match);
    return new Choice(
        execution,
        row -> {
          int mask = mask(match.places(), row);
          return mask == 0 || UnnamedRows.work(few) < byTriple.applyAsDouble(mask);
        },
        () -> merged(match, merge).among(few),
        () -> merged(match, merge));
  }

  /** Goes graph by graph if those hold less than the triples' index has for the pattern. */
  private Operator severalGraphs(Goal.Match match, ActiveGraph.Merge merge, Vars bound) {
    int[] named = merge.named();
    double work = statistics.quadsOf(named) * statistics.shareOfGraph(match) + named.length;
    double most = MEMBERSHIP * statistics.inAllGraphs(match, statistics.mask(match, bound));
    if (merge.isListed()) {
      return work <= most ? graphByGraph(match, merge) : merged(match, merge);
    }
    RowListing unnamed = snapshot.unnamed().shown(merge.unnamed(), merge.inferred());
    if (work + UnnamedRows.work(unnamed) > most) {
      return merged(match, merge);
    }
    ActiveGraph.Merge alone =
        new ActiveGraph.Merge(merge.unnamed(), false, merge.inferred(), IntArrays.EMPTY_ARRAY);
    return new Branches(
        execution, List.of(merged(match, alone).among(unnamed), graphByGraph(match, merge)));
  }

  private IndexScan merged(Goal.Match match, ActiveGraph.Merge merge) {
    int[] named = merge.named();
    Table table = triples.table();
    RowFilter inferred = execution.holdings().showsInferred();
    int inNamed = Asserted.graphs(false, true);
    return new IndexScan(
        execution,
        triples,
        match.places(),
        Asserted.graphs(merge.unnamed(), merge.allNamed()),
        row ->
            (merge.inferred() && inferred.accepts(table, row))
                || (named.length > 0
                    && Asserted.inSnapshot(table, row, inNamed)
                    && isInAny(row, named)));
  }

  private boolean isInAny(int row, int[] graphs) {
    int sole = soleGraphs.of(row);
    return sole == Ids.NONE
        ? firstGraph(triples.table(), row, graphs) != Ids.NONE
        : Arrays.binarySearch(graphs, sole) >= 0;
  }

  /** Finds the triples, and then their graphs. */
  private Operator throughTriples(
      Goal.Match match, ActiveGraph.Each each, Supplier<Operator> ofQuads) {
    int found = match.scratch();
    return Chain.of(
        new IndexScan(
                execution, triples, match.places(), Asserted.graphs(false, true), row -> false)
            .numbering(found),
        new Choice(
            execution,
            row -> {
              row.set(found, soleGraphs.of(row.get(found)));
              return row.get(found) != Ids.NONE;
            },
            () ->
                new Sieve(
                    execution,
                    row ->
                        each.admits(row.get(found)) && row.unify(each.register(), row.get(found))),
            ofQuads));
  }

  /**
   * A triple that several of the graphs have counts for the first, and the unnamed one is before
   * all.
   */
  private Operator graphByGraph(Goal.Match match, ActiveGraph.Merge merge) {
    int[] named = merge.named();
    Table table = quads.table();
    IntList graphs = IntArrayList.wrap(named);
    return Chain.of(
        new Enumeration(execution, new int[] {match.scratch()}, row -> graphs),
        new IndexScan(
            execution,
            quads,
            match.places().in(match.scratch(), Ids.NONE),
            0,
            row ->
                (table.term(row, QuadTable.GRAPH) == named[0]
                        || table.term(row, QuadTable.GRAPH) == firstGraph(table, row, named))
                    && !(merge.unnamed() && isAlsoUnnamed(row))));
  }

  private boolean isAlsoUnnamed(int quadRow) {
    return Asserted.inDefaultOfSnapshot(
        triples.table(), triples.find(quads.table().terms(quadRow)));
  }

  /** The least of these graphs that has the triple in a row of either table, or none. */
  private int firstGraph(Table of, int row, int[] graphs) {
    for (int column = 0; column < QuadTable.GRAPH; column++) {
      quad[column] = of.term(row, column);
    }
    if (graphs.length <= FEW_GRAPHS) {
      for (int graph : graphs) {
        quad[QuadTable.GRAPH] = graph;
        if (quads.find(quad) != 0) {
          return graph;
        }
      }
      return Ids.NONE;
    }
    quad[QuadTable.GRAPH] = Ids.NONE;
    Cursor holders = quads.match(quad);
    int least = Integer.MAX_VALUE;
    for (int held = holders.next(); held != 0; held = holders.next()) {
      execution.spend(1);
      int graph = quads.table().term(held, QuadTable.GRAPH);
      least = Arrays.binarySearch(graphs, graph) < 0 ? least : Math.min(least, graph);
    }
    return least == Integer.MAX_VALUE ? Ids.NONE : least;
  }

  /**
   * Quads have no index by subject or object, so a row takes the triples' if its graph is large.
   */
  private Predicate<Block> isDirect(Goal.Match match, Places places) {
    double share = statistics.shareOfGraph(match);
    IntToDoubleFunction byTriple = byTriple(match);
    return row -> {
      int mask = mask(places, row);
      int graph = places.term(row, QuadTable.GRAPH);
      if (mask == 0 || graph == Ids.NONE || mask == 0b010) {
        return mask == 0 || graph != Ids.NONE;
      }
      double walk = byTriple.applyAsDouble(mask);
      return walk > FEW_TRIPLES && share * statistics.quadsOf(graph) < MEMBERSHIP * walk;
    };
  }

  /** The columns of the triple that a row binds, a bit each. */
  private static int mask(Places places, Block row) {
    int mask = 0;
    for (int column = 0; column < QuadTable.GRAPH; column++) {
      mask |= places.term(row, column) == Ids.NONE ? 0 : 1 << column;
    }
    return mask;
  }

  /** For each mask, the rows of a walk through the triples' index. */
  private IntToDoubleFunction byTriple(Goal.Match match) {
    double[] known = new double[8];
    Arrays.fill(known, -1);
    return mask -> {
      known[mask] = known[mask] < 0 ? statistics.inAllGraphs(match, mask) : known[mask];
      return known[mask];
    };
  }

  Operator names(ActiveGraph.Each each) {
    Supplier<IntList> all =
        Lazy.of(
            () ->
                each.among() == null
                    ? snapshot.graphs()
                    : IntArrayList.toList(Arrays.stream(each.among()).filter(snapshot::hasGraph)));
    return new Enumeration(
        execution,
        new int[] {each.register()},
        row -> {
          int graph = row.get(each.register());
          if (graph == Ids.NONE) {
            return all.get();
          }
          return graph > 0 && each.admits(graph) && snapshot.hasGraph(graph)
              ? IntList.of(graph)
              : IntList.of();
        });
  }

  Operator candidates(Goal.Candidates goal) {
    boolean constant = goal.signature().used().equals(goal.signature().certain());
    IntList ids = new IntArrayList();
    Function<Block, IntList> lookUp =
        new Function<>() {
          private boolean known;

          @Override
          public IntList apply(Block row) {
            if (!known) {
              findCandidates(goal, row, ids);
              known = constant;
            }
            return ids;
          }
        };
    return new Enumeration(
        execution,
        new int[] {goal.register()},
        row -> row.get(goal.register()) == Ids.NONE ? lookUp.apply(row) : IntList.of(Ids.NONE));
  }

  private void findCandidates(Goal.Candidates goal, Block row, IntList ids) {
    ids.clear();
    goal.sought().forEach(formula -> addCandidates(formula.argument(), row, goal.byValue(), ids));
    if (ids.size() > 1) {
      int[] distinct = new IntLinkedOpenHashSet(ids).toIntArray();
      ids.clear();
      ids.addElements(0, distinct);
    }
  }

  private void addCandidates(Argument sought, Block row, boolean byValue, IntList ids) {
    QueryTerms terms = execution.terms();
    int id = sought.register() < 0 ? Ids.NONE : row.get(sought.register());
    if (id > 0 && (!byValue || !snapshot.dictionary().isTyped(id))) {
      ids.add(id);
      return;
    }
    Value value = sought.value(row);
    if (value != null && byValue) {
      terms.addEqual(value, ids, execution::check);
    } else if (value != null) {
      ids.add(terms.id(value));
    }
  }
}
