package io.dredge.reasoner.graph;

import java.util.ArrayList;
import java.util.List;

/**
 * A list of components with ascending labels, so that two are compared in constant time and one is
 * inserted without shifting the rest. Where labels run out, the smallest stretch around that has
 * more than the square of its length to share is labelled again, after Dietz and Sleator, "Two
 * Algorithms for Maintaining Order in a List", 1987.
 */
final class ComponentOrder {

  private final StrongComponent start = new StrongComponent();
  private final StrongComponent end = new StrongComponent();

  ComponentOrder() {
    end.label = Long.MAX_VALUE;
    join(start, end);
  }

  /** The place before all components. */
  StrongComponent start() {
    return start;
  }

  /** Empties the list, and returns the members of all that was in it. */
  List<Vertex> takeAll() {
    List<Vertex> vertices = new ArrayList<>();
    for (StrongComponent each = start.next; each != end; each = each.next) {
      vertices.addAll(each.members);
    }
    join(start, end);
    return vertices;
  }

  void remove(StrongComponent component) {
    join(component.previous, component.next);
  }

  /** Inserts a component with no label, when all are about to be taken and inserted again. */
  void park(StrongComponent component) {
    join(end.previous, component);
    join(component, end);
  }

  void insertAfter(StrongComponent place, List<StrongComponent> components) {
    StrongComponent above = place.next;
    StrongComponent last = place;
    for (StrongComponent component : components) {
      join(last, component);
      last = component;
    }
    join(last, above);
    label(place, above, components.size() + 1L);
  }

  private void label(StrongComponent after, StrongComponent before, long gapsBetween) {
    StrongComponent low = after;
    StrongComponent high = before;
    long gaps = gapsBetween;
    while (high.label - low.label < gaps * gaps) {
      for (long more = gaps / 2; more > 0; more--) {
        gaps += (low == start ? 0 : 1) + (high == end ? 0 : 1);
        low = low == start ? low : low.previous;
        high = high == end ? high : high.next;
      }
    }

    long gap = (high.label - low.label) / gaps;
    for (StrongComponent each = low.next; each != high; each = each.next) {
      each.label = each.previous.label + gap;
    }
  }

  private static void join(StrongComponent first, StrongComponent second) {
    first.next = second;
    second.previous = first;
  }
}
