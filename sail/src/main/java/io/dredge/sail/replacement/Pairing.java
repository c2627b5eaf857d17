package io.dredge.sail.replacement;

import io.dredge.store.memory.Headroom;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Pairs old nodes with new ones, so that many statements become equal. It is greedy and never goes
 * back: a pair is made on the best {@link Clue}, and gives clues about its neighbours. Components
 * that are unchanged go first, so that a changed one cannot take their nodes.
 */
final class Pairing {
  static final int SINGLE = -1;

  /** What the three clues from one mention of a node take. */
  private static final int BYTES_PER_MENTION = 200;

  private interface Evidence {
    /** Offers the node at a place, on account of that statement. */
    void offer(Candidates candidates, int place);
  }

  private final BlankGraph graph;
  private final Fingerprints prints;
  private final int[] partners;
  private final IntToLongFunction names = this::name;

  Pairing(BlankGraph graph) {
    this.graph = graph;
    prints = new Fingerprints(graph);
    partners = new int[graph.nodes()];
    Arrays.fill(partners, SINGLE);
  }

  /** Each node's partner on the other side, or {@link #SINGLE}. */
  int[] partners() {
    pairUnchanged();
    int[] singles = IntStream.range(0, graph.nodes()).filter(node -> !isPaired(node)).toArray();
    long mentions = 0;
    for (int node : singles) {
      mentions += graph.endOfMentions(node) - graph.firstMention(node);
    }
    if (singles.length > 0
        && singles[0] < graph.oldNodes()
        && singles[singles.length - 1] >= graph.oldNodes()
        && Headroom.grants(mentions * BYTES_PER_MENTION)) {
      pairChanged(singles);
    }
    return partners;
  }

  private void pairUnchanged() {
    Candidates candidates = new Candidates(graph.oldNodes(), this::isPaired);
    for (int node = 0; node < graph.nodes(); node++) {
      candidates.offer(Clue.EQUAL, prints.whole(node), node);
    }
    pair(candidates, this::offerAsEqual);
  }

  private void offerAsEqual(Candidates candidates, int place) {
    int node = graph.node(place);
    long key = BlankGraph.mix(graph.hash(place, names), prints.whole(node));
    candidates.offer(Clue.EQUAL_NEIGHBOUR, key, node);
  }

  private void pairChanged(int[] singles) {
    Candidates candidates = new Candidates(graph.oldNodes(), this::isPaired);
    for (int node : singles) {
      candidates.offer(Clue.TREE, prints.below(node), node);
      for (int i = graph.firstMention(node); i < graph.endOfMentions(node); i++) {
        if (isOnlySingle(graph.place(i))) {
          offerAsSimilar(candidates, graph.place(i));
        }
      }
    }
    pair(candidates, this::offerAsSimilar);
  }

  private void offerAsSimilar(Candidates candidates, int place) {
    int node = graph.node(place);
    long statement = graph.hash(place, names);
    if (place % BlankGraph.QUAD != BlankGraph.SUBJECT) {
      candidates.offer(Clue.TREE_IN_PLACE, BlankGraph.mix(statement, prints.below(node)), node);
    }
    candidates.offer(Clue.NODE_IN_PLACE, BlankGraph.mix(statement, prints.own(node)), node);
    candidates.offer(Clue.STATEMENT, statement, node);
  }

  private void pair(Candidates candidates, Evidence evidence) {
    candidates.close(true);
    while (candidates.next()) {
      int old = candidates.oldNode();
      int added = candidates.newNode();
      partners[old] = added;
      partners[added] = old;
      offerNeighbours(old, candidates, evidence);
      offerNeighbours(added, candidates, evidence);
      candidates.close(false);
    }
  }

  private void offerNeighbours(int node, Candidates candidates, Evidence evidence) {
    for (int i = graph.firstMention(node); i < graph.endOfMentions(node); i++) {
      for (int column = 0; column < BlankGraph.QUAD; column++) {
        int place = BlankGraph.beside(graph.place(i), column);
        if (isSingle(place)) {
          evidence.offer(candidates, place);
        }
      }
    }
  }

  private boolean isOnlySingle(int place) {
    for (int column = 0; column < BlankGraph.QUAD; column++) {
      int other = BlankGraph.beside(place, column);
      if (isSingle(other) && graph.node(other) != graph.node(place)) {
        return false;
      }
    }
    return true;
  }

  private boolean isSingle(int place) {
    return graph.node(place) >= 0 && !isPaired(graph.node(place));
  }

  private boolean isPaired(int node) {
    return partners[node] != SINGLE;
  }

  /** Both nodes of a pair have one name, and all single nodes another. */
  private long name(int node) {
    return isPaired(node) ? 2L + Math.min(node, partners[node]) : 1;
  }
}
