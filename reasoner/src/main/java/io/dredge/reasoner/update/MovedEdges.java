package io.dredge.reasoner.update;

import io.dredge.reasoner.clause.Closures;
import io.dredge.reasoner.strata.Placement;
import io.dredge.store.control.Cancellation;
import io.dredge.store.table.Cursor;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.stream.IntStream;

/**
 * A fast path for a transitive predicate in which an edge is replaced by another with an end in
 * common, as when a concept gets another parent. Deletion comes before insertion, so the pairs with
 * the ancestors that both parents share would all go and come back.
 *
 * <p>The closure's step is {@code p[x, z] :- edge(x, y), p[y, z]}. If the two edges start at the
 * same node, their instances cancel for each z that both lead to, and only the others are looked
 * for. If they end at the same node, the pairs that the new one joins are kept. Either way it
 * relies only on paths that no changed edge lies on.
 */
public final class MovedEdges {

  /** Each move is checked against every changed edge. */
  private static final int MOST_CHANGED_EDGES = 16;

  private static final int FROM = 0;
  private static final int TO = 1;

  private final Derivations derivations;
  private final Placement step;
  private final Table triples;
  private final Table edges;
  private final int predicate;
  private final Agenda.Delta delta;

  /**
   * New edges such that what reached the start still does, and the end still reaches what it did.
   */
  private final IntList bridges = new IntArrayList();

  private MovedEdges(Derivations derivations, Agenda.TriggerDelta triggered) {
    this.derivations = derivations;
    step = triggered.trigger().placement();
    triples = step.producer().head().table();
    edges = triggered.trigger().atom().table();
    predicate = step.producer().head().constants()[TripleTable.PREDICATE];
    delta = triggered.delta();
  }

  /**
   * Before a stratum's deletion, which must end by putting back the facts that have a recursive
   * counter: takes the moves that it can off the agenda and counts their instances. Returns a test
   * for facts that certainly hold in the end, whatever their counters say.
   */
  public static FactTest follow(Derivations derivations, Agenda agenda) {
    FactTest holds = (table, row) -> false;
    for (int i = 0; i < agenda.triggered.size(); i++) {
      Agenda.TriggerDelta triggered = agenda.triggered.get(i);
      int removed = triggered.delta().removed().size();
      int added = triggered.delta().added().size();
      Placement placement = triggered.trigger().placement();
      if (removed > 0
          && added > 0
          && removed + added <= MOST_CHANGED_EDGES
          && Closures.isStep(placement.clause())
          && derivations.isCounted(placement)) {
        MovedEdges moves = new MovedEdges(derivations, triggered);
        agenda.triggered.set(i, new Agenda.TriggerDelta(triggered.trigger(), moves.followAll()));
        FactTest others = holds;
        holds = (table, row) -> moves.isBridged(table, row) || others.test(table, row);
      }
    }
    return holds;
  }

  /** Returns the changes that are left to match in the usual way. */
  private Agenda.Delta followAll() {
    Agenda.Delta left = new Agenda.Delta(delta.removed().clone(), new IntArrayList());
    int[] starts =
        IntStream.concat(ends(delta.removed(), FROM), ends(delta.added(), FROM))
            .distinct()
            .toArray();
    for (int edge : delta.added()) {
      int from = edges.term(edge, FROM);
      int to = edges.term(edge, TO);
      int replaced =
          left.removed()
              .intStream()
              .filter(each -> edges.term(each, FROM) == from)
              .findFirst()
              .orElse(0);
      if (replaced != 0
          && leadsToNone(to, starts)
          && leadsToNone(edges.term(replaced, TO), starts)) {
        left.removed().rem(replaced);
        countBeyond(from, edges.term(replaced, TO), to, Counting.LOSE);
        countBeyond(from, to, edges.term(replaced, TO), Counting.GAIN);
        continue;
      }
      left.added().add(edge);
      if (ends(delta.removed(), TO).anyMatch(end -> end == to)
          && leadsToNone(to, starts)
          && ends(delta.removed(), TO).noneMatch(end -> reaches(end, from))) {
        bridges.add(edge);
      }
    }
    return left;
  }

  /**
   * Counts the instances of the edge from {@code from} to {@code via}, for the nodes that the
   * {@code other} end does not lead to.
   */
  private void countBeyond(int from, int via, int other, Counting counting) {
    IntSet seen = new IntOpenHashSet();
    IntArrayList open = IntArrayList.of(via);
    while (!open.isEmpty()) {
      Cancellation.check();
      Cursor onward = edges.current().match(open.popInt(), Ids.NONE);
      for (int edge = onward.next(); edge != 0; edge = onward.next()) {
        derivations.work().backward(step, 1);
        int node = edges.term(edge, TO);
        if (seen.add(node) && !wasPair(other, node)) {
          open.push(node);
          if (node != via) {
            count(from, node, counting);
          }
        }
      }
    }
    // The step leaves out loops, so the other edge has no such instance to cancel this one.
    if (wasPair(other, other) && wasPair(via, other)) {
      count(from, other, counting);
    }
  }

  private void count(int from, int to, Counting counting) {
    derivations.count(
        counting,
        step,
        triples,
        triples.findOrAppend(new int[] {from, predicate, to}, triples.inOrder()));
    derivations.work().forward(step, 1, 1);
  }

  private boolean isBridged(Table table, int row) {
    for (int i = 0;
        i < bridges.size()
            && table == triples
            && table.term(row, TripleTable.PREDICATE) == predicate;
        i++) {
      if (reaches(table.term(row, TripleTable.SUBJECT), edges.term(bridges.getInt(i), FROM))
          && reaches(edges.term(bridges.getInt(i), TO), table.term(row, TripleTable.OBJECT))) {
        return true;
      }
    }
    return false;
  }

  private IntStream ends(IntList rows, int end) {
    return rows.intStream().map(edge -> edges.term(edge, end));
  }

  private boolean leadsToNone(int from, int[] nodes) {
    return IntStream.of(nodes).noneMatch(node -> reaches(from, node));
  }

  private boolean reaches(int from, int to) {
    return from == to || wasPair(from, to);
  }

  private boolean wasPair(int from, int to) {
    derivations.work().backward(step, 1);
    int row = triples.find(new int[] {from, predicate, to}, triples.inOrder());
    return row != 0 && Marks.isOld(triples, row);
  }
}
