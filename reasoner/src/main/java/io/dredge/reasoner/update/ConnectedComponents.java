package io.dredge.reasoner.update;

import io.dredge.reasoner.compile.CompiledComponents;
import io.dredge.reasoner.join.View;
import io.dredge.reasoner.strata.Placement;
import io.dredge.reasoner.strata.Program;
import io.dredge.store.table.Cursor;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.function.IntConsumer;

/**
 * Maintains a symmetric and transitive predicate as the connected components of its edges, at a
 * cost that follows the pairs that change.
 *
 * <p>The components have no structure of their own to keep or roll back: a pair in a component is
 * marked {@link Marks#CONNECTED} and counts as one derivation, and a node's marked triples list its
 * component.
 */
final class ConnectedComponents {
  private final Ledger ledger;
  private final TripleTable triples;
  private final int[] triple = new int[3];

  ConnectedComponents(Ledger ledger) {
    this.ledger = ledger;
    this.triples = ledger.store().triples();
  }

  void connectAll(Placement placement) {
    connect(placement, edges(placement).current().match(Ids.NONE, Ids.NONE));
  }

  /** Joins what is left of a component that {@link #takeApart} dissolved. */
  void reconnect(Agenda.Broken broken) {
    broken
        .nodes()
        .forEach(
            (int node) ->
                connect(
                    broken.placement(), edges(broken.placement()).current().match(node, Ids.NONE)));
  }

  /** Merges the components at the ends of an edge. */
  void connect(Placement placement, int edge) {
    int from = edges(placement).term(edge, 0);
    int to = edges(placement).term(edge, 1);
    ledger.work().forward(placement, 0, 1);
    if (isConnected(placement, from, to)) {
      return;
    }
    link(placement, from, from);
    link(placement, to, to);
    if (from != to) {
      IntList one = component(placement, from);
      IntList other = component(placement, to);
      // Each direction in its own pass, so that a node's new rows lie together.
      one.forEach((int a) -> other.forEach((int b) -> link(placement, a, b)));
      other.forEach((int b) -> one.forEach((int a) -> link(placement, b, a)));
    }
  }

  /**
   * Overdeletes the component of a deleted edge. In a recursive stratum the other edges may rest on
   * it.
   */
  void takeApart(Agenda agenda, Placement placement, int edge) {
    IntList nodes = component(placement, edges(placement).term(edge, 0));
    nodes.forEach((int a) -> nodes.forEach((int b) -> unlink(placement, a, b)));
    if (!nodes.isEmpty()) {
      agenda.broken.add(new Agenda.Broken(placement, nodes));
    }
  }

  /** Deletes exactly the pairs that are cut apart by removing edges of a lower stratum. */
  void split(Placement placement, IntList removed) {
    IntSet ends = new IntOpenHashSet();
    for (int i = 0; i < removed.size(); i++) {
      ends.add(edges(placement).term(removed.getInt(i), 0));
      ends.add(edges(placement).term(removed.getInt(i), 1));
    }
    for (int end : ends.toIntArray()) {
      if (ends.contains(end)) {
        IntList nodes = component(placement, end);
        IntSet loose = new IntOpenHashSet();
        nodes.forEach(
            (int node) -> {
              if (ends.remove(node)) {
                loose.add(node);
              }
            });
        splitComponent(placement, new IntOpenHashSet(nodes), loose);
      }
    }
  }

  void retire(Placement placement, Program previous) {
    triples
        .current()
        .match(Ids.NONE, predicate(placement), Ids.NONE)
        .forEach(row -> unlink(placement, previous, row));
  }

  /**
   * Every part has one of the {@code loose} ends, so a search that meets all that are left is in
   * the last part.
   */
  private void splitComponent(Placement placement, IntSet rest, IntSet loose) {
    for (int start : loose.toIntArray()) {
      if (!loose.remove(start)) {
        continue;
      }
      IntList part = IntArrayList.of(start);
      IntSet seen = IntOpenHashSet.of(start);
      for (int i = 0; i < part.size() && !loose.isEmpty(); i++) {
        forEachNeighbour(
            placement,
            part.getInt(i),
            node -> {
              if (seen.add(node)) {
                part.add(node);
                loose.remove(node);
              }
            });
      }
      if (!loose.isEmpty()) {
        part.forEach((int node) -> rest.remove(node));
        part.forEach((int a) -> rest.forEach((int b) -> unlink(placement, a, b)));
        rest.forEach((int b) -> part.forEach((int a) -> unlink(placement, b, a)));
      }
      if (part.size() == 1 && forEachNeighbour(placement, start, node -> {}) == 0) {
        unlink(placement, start, start);
      }
    }
  }

  /** Follows the surviving edges both ways, and returns how many there are. */
  private int forEachNeighbour(Placement placement, int node, IntConsumer action) {
    Table edges = edges(placement);
    int count = 0;
    for (int far = 0; far < 2; far++) {
      Cursor cursor =
          far == 0 ? edges.current().match(Ids.NONE, node) : edges.current().match(node, Ids.NONE);
      for (int edge = cursor.next(); edge != 0; edge = cursor.next()) {
        if (View.accepts(Marks.SURVIVING, edges.flags(edge))) {
          action.accept(edges.term(edge, far));
          count++;
        }
      }
    }
    ledger.work().forward(placement, 0, count);
    return count;
  }

  private void connect(Placement placement, Cursor edges) {
    edges.forEach(
        edge -> {
          if (View.accepts(Marks.CURRENT, edges(placement).flags(edge))) {
            connect(placement, edge);
          }
        });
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
                if (triples.has(row, Marks.CONNECTED)
                    && triples.term(row, TripleTable.OBJECT) != node) {
                  nodes.add(triples.term(row, TripleTable.OBJECT));
                }
              });
    }
    ledger.work().forward(placement, 0, nodes.size());
    return nodes;
  }

  private boolean isConnected(Placement placement, int from, int to) {
    int row = triples.find(triple(placement, from, to), triples.inOrder());
    return row != 0 && triples.has(row, Marks.CONNECTED);
  }

  private void link(Placement placement, int from, int to) {
    int row = triples.findOrAppend(triple(placement, from, to), triples.inOrder());
    if (!triples.has(row, Marks.CONNECTED)) {
      triples.change(row, Marks.CONNECTED, 0);
      ledger.gain(placement, triples, row);
      ledger.work().forward(placement, 1, 1);
    }
  }

  private void unlink(Placement placement, int from, int to) {
    unlink(
        placement, ledger.program(), triples.find(triple(placement, from, to), triples.inOrder()));
  }

  private void unlink(Placement placement, Program owner, int row) {
    if (triples.has(row, Marks.CONNECTED)) {
      triples.change(row, 0, Marks.CONNECTED);
      ledger.lose(placement, owner, triples, row);
      ledger.work().forward(placement, 1, 1);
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
