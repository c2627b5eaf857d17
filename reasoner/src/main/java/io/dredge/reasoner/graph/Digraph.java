package io.dredge.reasoner.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A directed graph on the numbers from 0, built to find its components once. */
public final class Digraph {
  private final IntArrayList firstEdge = new IntArrayList();
  private final IntArrayList nextEdge = new IntArrayList();

  private final IntArrayList targets = new IntArrayList();

  public Digraph(int nodes) {
    firstEdge.size(nodes);
    Arrays.fill(firstEdge.elements(), -1);
  }

  private int nodes() {
    return firstEdge.size();
  }

  public void addEdge(int from, int to) {
    targets.add(to);
    nextEdge.add(firstEdge.set(from, targets.size() - 1));
  }

  /**
   * Numbers the strongly connected components so that no edge leads to a higher one (Tarjan,
   * without recursion).
   */
  public int[] components() {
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
}
