package io.dredge.reasoner.update;

import io.dredge.store.table.Cursor;
import io.dredge.store.table.Table;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the parts to cut off a connected component that has lost edges.
 *
 * <p>A node is <em>loose</em> if it has lost an edge. In a recursive stratum the other edges may
 * rest on the component itself, so a search follows only those that are certain to stay. Once such
 * edges join all loose nodes, every old path can be mended and the rest stays whole. Until then,
 * whatever a search reaches is a part, and the doubtful edges that leave it count as lost too.
 */
final class Split {
  private final Table edges;
  private final FactTest certain;
  private final IntSet rest;
  private final IntLinkedOpenHashSet loose;
  private final IntList doubtful = new IntArrayList();
  private boolean partHasEdge;
  private long steps;

  Split(Table edges, FactTest certain, IntList nodes, IntList loose) {
    this.edges = edges;
    this.certain = certain;
    this.rest = new IntLinkedOpenHashSet(nodes);
    this.loose = new IntLinkedOpenHashSet(loose);
  }

  /** The nodes that have not been cut off. */
  IntSet rest() {
    return rest;
  }

  /**
   * Whether the last part has a certain edge. If not, it is one node, and no longer related to
   * itself.
   */
  boolean partHasEdge() {
    return partHasEdge;
  }

  /** The surviving edges between parts. */
  IntList doubtful() {
    return doubtful;
  }

  long steps() {
    return steps;
  }

  /** Takes a part out of the rest; null if the rest stays whole. */
  @Nullable IntList nextPart() {
    if (loose.isEmpty()) {
      return null;
    }
    IntList part = IntArrayList.of(loose.removeFirstInt());
    IntSet seen = new IntOpenHashSet(part);
    IntList boundary = new IntArrayList();
    partHasEdge = false;
    for (int i = 0; i < part.size(); i++) {
      if (follow(edges.current().match(part.getInt(i), Ids.NONE), 1, part, seen, boundary)
          || follow(edges.current().match(Ids.NONE, part.getInt(i)), 0, part, seen, boundary)) {
        return null;
      }
    }
    part.forEach((int node) -> rest.remove(node));
    for (int i = 0; i < boundary.size(); i++) {
      int edge = boundary.getInt(i);
      doubtful.add(edge);
      for (int end = 0; end < 2; end++) {
        if (rest.contains(edges.term(edge, end))) {
          loose.add(edges.term(edge, end));
        }
      }
    }
    return part;
  }

  /** Grows the part along one node's edges, and says whether it now has all loose nodes. */
  private boolean follow(Cursor cursor, int far, IntList part, IntSet seen, IntList boundary) {
    for (int edge = cursor.next(); edge != 0; edge = cursor.next()) {
      steps++;
      int node = edges.term(edge, far);
      if (!Marks.isUntouched(edges, edge)
          || !rest.contains(node)
          || (partHasEdge && seen.contains(node))) {
        continue;
      }
      if (!certain.test(edges, edge)) {
        boundary.add(edge);
        continue;
      }
      partHasEdge = true;
      if (seen.add(node)) {
        part.add(node);
        loose.remove(node);
      }
      if (loose.isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
