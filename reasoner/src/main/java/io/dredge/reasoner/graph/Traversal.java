package io.dredge.reasoner.graph;

import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A search that advances by one arc at a time. The vertices that it has reached take turns, so one
 * with a great many arcs does not hold up the others.
 */
final class Traversal {

  private final boolean forward;
  private final @Nullable StrongComponent within;
  private final Set<Vertex> reached = new ObjectLinkedOpenHashSet<>();
  private final Queue<Iterator<Arc>> turns = new ArrayDeque<>();
  private long steps;

  /** It stays {@code within} a component, if one is given. */
  Traversal(boolean forward, @Nullable StrongComponent within) {
    this.forward = forward;
    this.within = within;
  }

  boolean isForward() {
    return forward;
  }

  Set<Vertex> reached() {
    return reached;
  }

  long steps() {
    return steps;
  }

  boolean isExhausted() {
    return turns.isEmpty();
  }

  void add(Vertex vertex) {
    if (reached.add(vertex) && !vertex.arcs(forward).isEmpty()) {
      turns.add(vertex.arcs(forward).iterator());
    }
  }

  /**
   * Advances in step with a search in the other direction, until they meet or one is exhausted.
   * They must have no vertex in common yet.
   */
  boolean meets(Traversal other) {
    while (!isExhausted() && !other.isExhausted()) {
      if (stepsInto(other) || other.stepsInto(this)) {
        return true;
      }
    }
    return false;
  }

  private boolean stepsInto(Traversal other) {
    steps++;
    Iterator<Arc> arcs = turns.remove();
    Vertex vertex = arcs.next().end(forward);
    if (within == null || vertex.component == within) {
      add(vertex);
    }
    if (arcs.hasNext()) {
      turns.add(arcs);
    }
    return other.reached.contains(vertex);
  }
}
