package io.dredge.reasoner.graph;

import com.google.common.collect.Lists;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Mends the order for a new arc that leads down, and merges the components that it puts on a cycle.
 * This is the ordered two-way search of Haeupler, Kavitha, Mathew, Sen and Tarjan, "Incremental
 * Cycle Detection, Topological Ordering, and Strong Component Maintenance", 2012.
 *
 * <p>One side climbs from the arc's head, lowest component first, and the other descends from its
 * tail, an arc each in turn. They stop where they pass each other, and only what they have finished
 * with moves. So a huge component between the two ends is not searched through.
 */
final class OrderedSearch {

  private final Condensation graph;
  private final ComponentOrder order;
  private final StrongComponent tail;
  private final Side up;
  private final Side down;

  OrderedSearch(
      Condensation graph, ComponentOrder order, StrongComponent tail, StrongComponent head) {
    this.graph = graph;
    this.order = order;
    this.tail = tail;
    up = new Side(true, head, tail);
    down = new Side(false, tail, head);
  }

  void run() {
    while (!up.open.isEmpty()
        && !down.open.isEmpty()
        && up.open.element().label < down.open.element().label) {
      up.step();
      down.step();
    }

    if (up.open.isEmpty()) {
      up.finished.forEach(order::remove);
      order.insertAfter(tail, up.finished);
    } else {
      gatherAt(up.open.element());
    }
  }

  /**
   * The head reaches the pivot. All below it that the head reaches is finished, as is all above it
   * that reaches the tail.
   */
  private void gatherAt(StrongComponent pivot) {
    List<StrongComponent> lower = up.finished;
    List<StrongComponent> higher = down.finished;
    higher.removeIf(component -> component.label <= pivot.label);
    Collections.reverse(higher);

    Set<StrongComponent> cycle = new ObjectLinkedOpenHashSet<>();
    if (down.seen.contains(pivot)) {
      cycle.add(pivot);
    }
    // A path from the head to the tail only climbs, so one pass each way finds all that lies on
    // one.
    for (StrongComponent component : higher) {
      if (hasNeighbour(
          component, false, other -> up.seen.contains(other) || cycle.contains(other))) {
        cycle.add(component);
      }
    }
    for (StrongComponent component : Lists.reverse(lower)) {
      if (hasNeighbour(component, true, cycle::contains)) {
        cycle.add(component);
      }
    }

    lower.forEach(order::remove);
    higher.forEach(order::remove);
    StrongComponent place = pivot.previous;
    if (cycle.contains(pivot)) {
      order.remove(pivot);
    }
    lower.removeIf(cycle::contains);
    higher.removeIf(cycle::contains);
    if (!cycle.isEmpty()) {
      higher.add(graph.merge(List.copyOf(cycle)));
    }
    higher.addAll(lower);
    order.insertAfter(place, higher);
  }

  private static boolean hasNeighbour(
      StrongComponent component, boolean forward, Predicate<StrongComponent> test) {
    for (Vertex member : component.members) {
      for (Arc arc : member.arcs(forward)) {
        if (test.test(arc.end(forward).component())) {
          return true;
        }
      }
    }
    return false;
  }

  private final class Side {
    final Set<StrongComponent> seen = new ObjectOpenHashSet<>();
    final Queue<StrongComponent> open;
    final List<StrongComponent> finished = new ArrayList<>();
    private final boolean forward;
    private final StrongComponent limit;
    private final Comparator<StrongComponent> nearestFirst;

    /** How far it has come in the first open component, which stays first until it is finished. */
    private int member;

    private int arc;

    Side(boolean forward, StrongComponent start, StrongComponent limit) {
      this.forward = forward;
      this.limit = limit;
      nearestFirst = Comparator.comparingLong(each -> forward ? each.label : -each.label);
      open = new PriorityQueue<>(nearestFirst);
      seen.add(start);
      open.add(start);
    }

    void step() {
      graph.count(1);
      List<Vertex> members = open.element().members;
      List<Arc> arcs = members.get(member).arcs(forward);
      if (arc < arcs.size()) {
        StrongComponent next = arcs.get(arc++).end(forward).component();
        if (nearestFirst.compare(next, limit) <= 0 && seen.add(next)) {
          open.add(next);
        }
        return;
      }
      arc = 0;
      member = (member + 1) % members.size();
      if (member == 0) {
        finished.add(open.remove());
      }
    }
  }
}
