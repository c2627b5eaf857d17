package io.dredge.reasoner.deletion;

import io.dredge.reasoner.compile.CompiledComponents;
import io.dredge.reasoner.update.FactListener;
import io.dredge.reasoner.update.Marks;
import io.dredge.store.table.Cursor;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Lets a search prove the pairs of a connected component, which no rule derives. A pair is proved
 * once proved edges join its two nodes.
 */
final class ProvedPaths {
  private final CompiledComponents components;
  private final TripleTable triples;

  /** Union-find over the nodes that have a proved edge. */
  private final Int2IntMap parents = new Int2IntOpenHashMap();

  /** The checked pairs that are not proved yet, filed under the roots of both their nodes. */
  private final Int2ObjectMap<IntList> waiting = new Int2ObjectOpenHashMap<>();

  private final Int2ObjectMap<Walk> walks = new Int2ObjectOpenHashMap<>();

  ProvedPaths(CompiledComponents components) {
    this.components = components;
    this.triples = (TripleTable) components.head().table();
  }

  Table edges() {
    return components.edges();
  }

  boolean isPair(Table table, int row) {
    return table == triples && triples.term(row, TripleTable.PREDICATE) == components.predicate();
  }

  /** Whether the pair is proved. If not, {@link #addEdge} will tell when it is. */
  boolean await(int pair) {
    if (isJoined(pair)) {
      return true;
    }
    waitingAt(root(triples.term(pair, TripleTable.SUBJECT))).add(pair);
    waitingAt(root(triples.term(pair, TripleTable.OBJECT))).add(pair);
    return false;
  }

  /** Takes a proved edge, and gives the awaited pairs that it proves. */
  void addEdge(int edge, FactListener proved) {
    int one = root(edges().term(edge, 0));
    int other = root(edges().term(edge, 1));
    int smaller = waitingAt(one).size() < waitingAt(other).size() ? one : other;
    int larger = smaller == one ? other : one;
    boolean hadNoEdge = !parents.containsKey(larger);
    if (one == other && !hadNoEdge) {
      return;
    }
    parents.put(larger, larger);
    parents.put(smaller, larger);
    IntList pairs = waiting.remove(smaller);
    if (hadNoEdge && smaller != larger) {
      pairs.addAll(waiting.remove(larger));
    }
    pairs.forEach(
        (int pair) -> {
          if (isJoined(pair)) {
            proved.changed(triples, pair);
          } else {
            waitingAt(larger).add(pair);
          }
        });
  }

  /**
   * The next edge to check for the sake of a pair, or 0: its own edge first, then those of its
   * component that nobody has been given yet.
   */
  int nextEdge(int pair, int attempt) {
    int from = triples.term(pair, TripleTable.SUBJECT);
    int to = triples.term(pair, TripleTable.OBJECT);
    int direct =
        attempt > 1
            ? 0
            : edges().current().find(attempt == 0 ? new int[] {from, to} : new int[] {to, from});
    return direct != 0 && isUntouched(direct) ? direct : walkOf(from).next();
  }

  private Walk walkOf(int node) {
    if (!walks.containsKey(node)) {
      Walk walk = new Walk();
      walk.add(node);
      triples
          .current()
          .match(node, components.predicate(), Ids.NONE)
          .forEach(pair -> walk.add(triples.term(pair, TripleTable.OBJECT)));
    }
    return walks.get(node);
  }

  private boolean isJoined(int pair) {
    return areJoined(
        triples.term(pair, TripleTable.SUBJECT), triples.term(pair, TripleTable.OBJECT));
  }

  private boolean areJoined(int one, int other) {
    return parents.containsKey(one) && root(one) == root(other);
  }

  private boolean isUntouched(int edge) {
    return Marks.isUntouched(edges(), edge);
  }

  private IntList waitingAt(int root) {
    return waiting.computeIfAbsent(root, (int key) -> new IntArrayList());
  }

  private int root(int start) {
    int node = start;
    for (int parent = parents.getOrDefault(node, node);
        parent != node;
        parent = parents.getOrDefault(node, node)) {
      parents.put(node, parents.get(parent));
      node = parent;
    }
    return node;
  }

  /** One pass over the edges of a component, shared by all its pairs. */
  private final class Walk {
    private final IntList nodes = new IntArrayList();
    private int position;
    private @Nullable Cursor cursor;

    void add(int node) {
      if (walks.putIfAbsent(node, this) == null) {
        nodes.add(node);
      }
    }

    int next() {
      while (true) {
        int edge = cursor == null ? 0 : cursor.next();
        if (edge == 0) {
          if (position == nodes.size()) {
            return 0;
          }
          cursor = edges().current().match(nodes.getInt(position++), Ids.NONE);
        } else if (isUntouched(edge) && !areJoined(edges().term(edge, 0), edges().term(edge, 1))) {
          return edge;
        }
      }
    }
  }
}
