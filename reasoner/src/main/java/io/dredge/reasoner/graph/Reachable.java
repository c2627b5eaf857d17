package io.dredge.reasoner.graph;

import java.util.Collection;

/**
 * The vertices that paths lead to from some sources, or lead from to them, while the graph does not
 * change. It is explored on demand: a question costs at most twice the smaller of the searches from
 * its two ends, and all questions together at most twice one whole search.
 */
public final class Reachable {

  private final Traversal shared;

  private Reachable(boolean forward, Collection<? extends Vertex> ends) {
    shared = new Traversal(forward, null);
    ends.forEach(shared::add);
  }

  public static Reachable from(Collection<? extends Vertex> sources) {
    return new Reachable(true, sources);
  }

  public static Reachable to(Collection<? extends Vertex> targets) {
    return new Reachable(false, targets);
  }

  /** Takes one more source or target. */
  public void add(Vertex end) {
    shared.add(end);
  }

  public boolean contains(Vertex vertex) {
    if (shared.reached().contains(vertex)) {
      return true;
    }
    Traversal back = new Traversal(!shared.isForward(), null);
    back.add(vertex);
    return back.meets(shared);
  }
}
