package io.dredge.reasoner.strata;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/** A directed graph on the numbers from 0, whose algorithms use no recursion. */
final class Digraph {
  private final IntArrayList firstEdge = new IntArrayList();
  private final IntArrayList nextEdge = new IntArrayList();
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();

  int nodes() {
    return firstEdge.size();
  }

  int addNode() {
    firstEdge.add(-1);
    return firstEdge.size() - 1;
  }

  /** Returns the edge's number, counted from 0. */
  int addEdge(int from, int to) {
    sources.add(from);
    targets.add(to);
    nextEdge.add(firstEdge.set(from, targets.size() - 1));
    return targets.size() - 1;
  }

  /** Numbers the strongly connected components so that no edge leads to a higher one (Tarjan). */
  int[] components() {
    int[] component = new int[nodes()];
    Arrays.fill(component, -1);
    int[] order = new int[nodes()];
    int[] low = new int[nodes()];
    int[] edge = firstEdge.toIntArray();
    IntArrayList path = new IntArrayList();
    IntArrayList open = new IntArrayList();
    int visited = 0;
    int components = 0;
    for (int root = 0; root < nodes(); root++) {
      if (order[root] == 0) {
        path.push(root);
      }
      while (!path.isEmpty()) {
        int node = path.topInt();
        if (order[node] == 0) {
          order[node] = ++visited;
          low[node] = visited;
          open.push(node);
        }
        if (edge[node] < 0) {
          path.popInt();
          if (low[node] == order[node]) {
            while (component[node] < 0) {
              component[open.popInt()] = components;
            }
            components++;
          }
        } else if (order[targets.getInt(edge[node])] == 0) {
          path.push(targets.getInt(edge[node]));
        } else {
          int target = targets.getInt(edge[node]);
          if (component[target] < 0) {
            low[node] = Math.min(low[node], low[target]);
          }
          edge[node] = nextEdge.getInt(edge[node]);
        }
      }
    }
    return component;
  }

  /** The nodes that a path leads to from any of these, which are among them. */
  BitSet reach(BitSet from) {
    BitSet reached = (BitSet) from.clone();
    IntArrayList open = IntArrayList.wrap(from.stream().toArray());
    while (!open.isEmpty()) {
      for (int edge = firstEdge.getInt(open.popInt()); edge >= 0; edge = nextEdge.getInt(edge)) {
        if (!reached.get(targets.getInt(edge))) {
          reached.set(targets.getInt(edge));
          open.push(targets.getInt(edge));
        }
      }
    }
    return reached;
  }

  /** The nodes at which an edge ends that leaves the component of one of these nodes. */
  BitSet leaving(BitSet nodes, IntUnaryOperator componentOf) {
    BitSet components = new BitSet();
    nodes.stream().map(componentOf).forEach(components::set);
    BitSet ends = new BitSet();
    for (int edge = 0; edge < targets.size(); edge++) {
      int component = componentOf.applyAsInt(sources.getInt(edge));
      if (components.get(component) && component != componentOf.applyAsInt(targets.getInt(edge))) {
        ends.set(targets.getInt(edge));
      }
    }
    return ends;
  }

  /** This graph with each edge turned round. */
  Digraph reversed() {
    Digraph reversed = new Digraph();
    while (reversed.nodes() < nodes()) {
      reversed.addNode();
    }
    for (int edge = 0; edge < targets.size(); edge++) {
      reversed.addEdge(targets.getInt(edge), sources.getInt(edge));
    }
    return reversed;
  }

  /** The edges of a shortest path, which must exist. */
  IntList path(int from, int to) {
    int[] reachedBy = new int[nodes()];
    Arrays.fill(reachedBy, -1);
    IntList queue = IntArrayList.of(from);
    for (int i = 0; i < queue.size(); i++) {
      for (int edge = firstEdge.getInt(queue.getInt(i)); edge >= 0; edge = nextEdge.getInt(edge)) {
        if (reachedBy[targets.getInt(edge)] < 0) {
          reachedBy[targets.getInt(edge)] = edge;
          queue.add(targets.getInt(edge));
        }
      }
    }
    IntList edges = new IntArrayList();
    for (int node = to; node != from; node = sources.getInt(reachedBy[node])) {
      edges.add(reachedBy[node]);
    }
    return IntList.of(IntArrays.reverse(edges.toIntArray()));
  }
}
