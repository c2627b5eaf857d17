package io.dredge.reasoner.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Splits a component that has lost arcs, without looking at all of it if little falls off.
 *
 * <p>A vertex is <em>loose</em> if it has lost an arc within the component. What remains is whole
 * if, for one anchor, each vertex that lost an outgoing arc reaches the anchor, and the anchor
 * reaches each that lost an incoming one: every old path can then be mended. Each such question is
 * a search from both ends. A side that is exhausted has found a part with no way out, or no way in.
 * That part comes off, which loosens its neighbours.
 */
final class Peeling {

  private record Loose(Vertex vertex, boolean lostOutgoing) {}

  private final Condensation graph;
  private final ComponentOrder order;
  private final StrongComponent component;
  private final List<Loose> loose = new ArrayList<>();

  Peeling(Condensation graph, ComponentOrder order, StrongComponent component) {
    this.graph = graph;
    this.order = order;
    this.component = component;
  }

  void loosen(Vertex vertex, boolean lostOutgoing) {
    loose.add(new Loose(vertex, lostOutgoing));
  }

  /** Once it has cost as much, it runs Tarjan's algorithm on all that remains. */
  void run() {
    long limit = graph.steps() + component.weight;
    Vertex anchor = chooseAnchor();
    int next = 0;
    while (anchor != null && next < loose.size() && component.members.size() > 1) {
      if (graph.steps() > limit) {
        StrongComponent place = component.previous;
        order.remove(component);
        order.insertAfter(place, graph.regroup(List.copyOf(component.members), true));
        return;
      } else if (isSettled(loose.get(next), anchor)) {
        next++;
      } else if (anchor.component != component) {
        anchor = chooseAnchor();
        next = 0;
      }
    }
  }

  /** The loose vertex with the most arcs is the likeliest to stay. */
  private @Nullable Vertex chooseAnchor() {
    graph.count(loose.size());
    loose.removeIf(each -> each.vertex().component != component);
    return loose.stream()
        .map(Loose::vertex)
        .max(Comparator.comparingInt(Vertex::degree))
        .orElse(null);
  }

  /** Returns false after taking a part off. */
  private boolean isSettled(Loose end, Vertex anchor) {
    if (end.vertex() == anchor || end.vertex().component != component) {
      return true;
    }
    Traversal near = new Traversal(end.lostOutgoing(), component);
    Traversal far = new Traversal(!end.lostOutgoing(), component);
    near.add(end.vertex());
    far.add(anchor);
    boolean met = near.meets(far);
    graph.count(1 + near.steps() + far.steps());
    if (!met) {
      cutAround(near.isExhausted() ? near : far);
    }
    return met;
  }

  /** Takes off the lighter side of the cut. */
  private void cutAround(Traversal exhausted) {
    Set<Vertex> closed = exhausted.reached();
    if (2 * closed.stream().mapToLong(Vertex::weight).sum() <= component.weight) {
      takeOff(List.copyOf(closed), exhausted.isForward());
    } else {
      takeOff(
          component.members.stream().filter(member -> !closed.contains(member)).toList(),
          !exhausted.isForward());
    }
  }

  private void takeOff(List<Vertex> part, boolean above) {
    order.insertAfter(above ? component : component.previous, graph.regroup(part, false));
    for (Vertex vertex : part) {
      for (Arc arc : vertex.arcs(!above)) {
        if (arc.end(!above).component == component) {
          loosen(arc.end(!above), above);
        }
      }
    }
  }
}
