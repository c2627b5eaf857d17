package io.dredge.sail.replacement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * Hashes of what surrounds each node, which do not depend on labels or on the order of statements.
 * They take linear time and no recursion, however deep a list is.
 */
final class Fingerprints {
  /** Of colour refinement, which only nodes that are shared or on cycles need. */
  private static final int ROUNDS = 4;

  private final BlankGraph graph;
  private final long[] own;
  private final long[] below;
  private final long[] whole;

  Fingerprints(BlankGraph graph) {
    this.graph = graph;
    own = new long[graph.nodes()];
    long[] around = new long[graph.nodes()];
    IntList links = new IntArrayList();
    for (int place = 0; place < graph.places(); place++) {
      BlankGraph.checkNowAndThen(place);
      int node = graph.node(place);
      if (node >= 0) {
        long[] sums = place % BlankGraph.QUAD == BlankGraph.SUBJECT ? own : around;
        sums[node] += outline(place);
        if (hasOtherNode(place)) {
          links.add(place);
        }
      }
    }
    below = fold(own, BlankGraph.SUBJECT, BlankGraph.OBJECT);
    Arrays.setAll(around, node -> BlankGraph.mix(around[node], below[node]));
    whole = fold(around, BlankGraph.OBJECT, BlankGraph.SUBJECT);
    for (int round = 0; round < ROUNDS; round++) {
      refine(links, around);
    }
    addComponents(links);
  }

  /** Of the statements whose subject it is, with all other nodes alike. */
  long own(int node) {
    return own[node];
  }

  /** Of the tree below it. It stops at the nodes that lead to a cycle. */
  long below(int node) {
    return below[node];
  }

  /** Of all that it is connected to through blank nodes, and of its position there. */
  long whole(int node) {
    return whole[node];
  }

  /** A hash of the statement in which all other nodes are alike. */
  private long outline(int place) {
    return graph.hash(place, node -> 1);
  }

  private boolean hasOtherNode(int place) {
    for (int column = 0; column < BlankGraph.QUAD; column++) {
      if (neighbour(place, column) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** The node in another column of the statement, unless it is the same. Else negative. */
  private int neighbour(int place, int column) {
    int other = graph.node(BlankGraph.beside(place, column));
    return other == graph.node(place) ? -1 : other;
  }

  /**
   * Adds to the hash of each node {@code here} those of the nodes {@code there}, which go first.
   */
  private long[] fold(long[] start, int here, int there) {
    int[] waiting = new int[graph.nodes()];
    for (int place = here; place < graph.places(); place += BlankGraph.QUAD) {
      if (graph.node(place) >= 0 && neighbour(place, there) >= 0) {
        waiting[graph.node(place)]++;
      }
    }
    IntArrayList ready = new IntArrayList();
    for (int node = 0; node < graph.nodes(); node++) {
      if (waiting[node] == 0) {
        ready.add(node);
      }
    }
    long[] sums = start.clone();
    for (int count = 0; !ready.isEmpty(); count++) {
      BlankGraph.checkNowAndThen(count);
      int node = ready.popInt();
      for (int i = graph.firstMention(node); i < graph.endOfMentions(node); i++) {
        int place = graph.place(i);
        int next = place % BlankGraph.QUAD == there ? neighbour(place, here) : -1;
        if (next >= 0) {
          sums[next] += BlankGraph.mix(outline(place), sums[node]);
          if (--waiting[next] == 0) {
            ready.add(next);
          }
        }
      }
    }
    return sums;
  }

  private void refine(IntList links, long[] before) {
    System.arraycopy(whole, 0, before, 0, whole.length);
    IntToLongFunction names = node -> before[node];
    for (int i = 0; i < links.size(); i++) {
      BlankGraph.checkNowAndThen(i);
      whole[graph.node(links.getInt(i))] += graph.hash(links.getInt(i), names);
    }
  }

  private void addComponents(IntList links) {
    int[] parents = new int[graph.nodes()];
    Arrays.setAll(parents, node -> node);
    for (int i = 0; i < links.size(); i++) {
      BlankGraph.checkNowAndThen(i);
      int place = links.getInt(i);
      for (int column = 0; column < place % BlankGraph.QUAD; column++) {
        if (neighbour(place, column) >= 0) {
          parents[root(parents, graph.node(place))] = root(parents, neighbour(place, column));
        }
      }
    }
    long[] sums = new long[graph.nodes()];
    for (int node = 0; node < sums.length; node++) {
      sums[root(parents, node)] += BlankGraph.mix(whole[node], 0);
    }
    Arrays.setAll(whole, node -> BlankGraph.mix(whole[node], sums[root(parents, node)]));
  }

  private static int root(int[] parents, int start) {
    int node = start;
    while (parents[node] != node) {
      parents[node] = parents[parents[node]];
      node = parents[node];
    }
    return node;
  }
}
