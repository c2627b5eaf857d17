package io.dredge.reasoner.update;

import io.dredge.reasoner.compile.CompiledComponents;
import io.dredge.reasoner.strata.Placement;
import io.dredge.store.control.Cancellation;
import io.dredge.store.table.Batch;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * Maintains a symmetric and transitive predicate as the connected components of its edges, at a
 * cost that follows the pairs that change.
 *
 * <p>The components have no structure of their own to keep or roll back: a pair in a component is
 * marked as connected and counts as one derivation, and a node's marked triples list its component.
 */
final class ConnectedComponents {
  private final Derivations derivations;
  private final TripleTable triples;
  private final int[] triple = new int[3];
  private final Batch pairs = new Batch();

  ConnectedComponents(Derivations derivations) {
    this.derivations = derivations;
    this.triples = derivations.store().triples();
  }

  void connectAll(Placement placement) {
    edges(placement)
        .current()
        .match(Ids.NONE, Ids.NONE)
        .forEach(edge -> connectIfCurrent(placement, edge));
  }

  /** Follows the edges that {@link #split} could not rely on, and that have survived. */
  void reconnect(Agenda.Broken broken) {
    broken.edges().forEach((int edge) -> connectIfCurrent(broken.placement(), edge));
  }

  void connect(Placement placement, IntList added) {
    added.forEach((int edge) -> connect(placement, edge));
  }

  /** Merges the components at the ends of an edge. */
  private void connect(Placement placement, int edge) {
    int from = edges(placement).term(edge, 0);
    int to = edges(placement).term(edge, 1);
    derivations.work().forward(placement, 0, 1);
    if (isConnected(placement, from, to)) {
      return;
    }
    link(placement, from, from);
    link(placement, to, to);
    if (from != to) {
      IntList one = component(placement, from);
      IntList other = component(placement, to);
      // Each direction in its own pass, so that a node's new rows lie together.
      forEachPair(placement, one, other, true);
      forEachPair(placement, other, one, true);
    }
  }

  /**
   * Deletes the pairs that may be cut apart by the loss of these edges, and notes where to
   * reconnect.
   */
  void split(Agenda agenda, Placement placement, IntList removed, FactTest certain) {
    IntSet ends = new IntOpenHashSet();
    for (int i = 0; i < removed.size(); i++) {
      ends.add(edges(placement).term(removed.getInt(i), 0));
      ends.add(edges(placement).term(removed.getInt(i), 1));
    }
    for (int end : ends.toIntArray()) {
      if (ends.contains(end)) {
        IntList nodes = component(placement, end);
        IntList loose = new IntArrayList();
        nodes.forEach(
            (int node) -> {
              if (ends.remove(node)) {
                loose.add(node);
              }
            });
        Split split = new Split(edges(placement), certain, nodes, loose);
        for (IntList part = split.nextPart(); part != null; part = split.nextPart()) {
          cutOff(placement, part, split);
        }
        agenda.broken.add(new Agenda.Broken(placement, split.doubtful()));
        derivations.work().forward(placement, 0, split.steps());
      }
    }
  }

  /** Retires or recounts all pairs. */
  void countAll(Placement placement, Counting counting) {
    triples
        .current()
        .match(Ids.NONE, predicate(placement), Ids.NONE)
        .forEach(row -> count(placement, counting, row));
  }

  private void cutOff(Placement placement, IntList part, Split split) {
    forEachPair(placement, part, split.rest(), false);
    forEachPair(placement, split.rest(), part, false);
    if (!split.partHasEdge()) {
      unlink(placement, part.getInt(0), part.getInt(0));
    }
  }

  /** Links or unlinks each of the subjects to each of the objects. */
  private void forEachPair(
      Placement placement, IntCollection subjects, IntCollection objects, boolean linking) {
    pairs.reset(triple.length, Batch.USUAL_SIZE);
    subjects.forEach(
        (int from) ->
            objects.forEach(
                (int to) -> {
                  pairs.add(triple(placement, from, to), 0);
                  if (pairs.size() == Batch.USUAL_SIZE) {
                    flushPairs(placement, linking);
                  }
                }));
    flushPairs(placement, linking);
  }

  private void flushPairs(Placement placement, boolean linking) {
    Cancellation.check();
    triples.find(pairs, triples.inOrder());
    for (int i = 0; i < pairs.size(); i++) {
      int row = pairs.rows()[i];
      if (!linking) {
        count(placement, Counting.LOSE, row);
      } else {
        link(
            placement,
            row != 0
                ? row
                : triples.findOrAppend(pairs.values(), i * pairs.width(), triples.inOrder()));
      }
    }
    pairs.reset(triple.length, Batch.USUAL_SIZE);
  }

  private void connectIfCurrent(Placement placement, int edge) {
    if (Marks.isCurrent(edges(placement), edge)) {
      connect(placement, edge);
    }
  }

  /**
   * The node comes first, so that each new pair follows from pairs in earlier rows, which proofs
   * rely on for speed.
   */
  private IntList component(Placement placement, int node) {
    IntList nodes = new IntArrayList();
    if (isConnected(placement, node, node)) {
      nodes.add(node);
      triples
          .current()
          .match(node, predicate(placement), Ids.NONE)
          .forEach(
              row -> {
                if (Marks.isConnected(triples, row)
                    && triples.term(row, TripleTable.OBJECT) != node) {
                  nodes.add(triples.term(row, TripleTable.OBJECT));
                }
              });
    }
    derivations.work().forward(placement, 0, nodes.size());
    return nodes;
  }

  private boolean isConnected(Placement placement, int from, int to) {
    int row = triples.find(triple(placement, from, to), triples.inOrder());
    return row != 0 && Marks.isConnected(triples, row);
  }

  private void link(Placement placement, int from, int to) {
    link(placement, triples.findOrAppend(triple(placement, from, to), triples.inOrder()));
  }

  private void link(Placement placement, int row) {
    if (!Marks.isConnected(triples, row)) {
      Marks.setConnected(triples, row, true);
      derivations.gain(placement, triples, row);
      derivations.work().forward(placement, 1, 1);
    }
  }

  private void unlink(Placement placement, int from, int to) {
    count(placement, Counting.LOSE, triples.find(triple(placement, from, to), triples.inOrder()));
  }

  /** Counts the derivation of a pair, if it has one. Unless it is recounted, that is its end. */
  private void count(Placement placement, Counting counting, int row) {
    if (Marks.isConnected(triples, row)) {
      Marks.setConnected(triples, row, counting == Counting.RECOUNT);
      derivations.count(counting, placement, triples, row);
      derivations.work().forward(placement, 1, 1);
    }
  }

  private int[] triple(Placement placement, int from, int to) {
    triple[TripleTable.SUBJECT] = from;
    triple[TripleTable.PREDICATE] = predicate(placement);
    triple[TripleTable.OBJECT] = to;
    return triple;
  }

  private static int predicate(Placement placement) {
    return ((CompiledComponents) placement.producer()).predicate();
  }

  private static Table edges(Placement placement) {
    return ((CompiledComponents) placement.producer()).edges();
  }
}
