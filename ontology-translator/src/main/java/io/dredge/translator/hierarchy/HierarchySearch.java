package io.dredge.translator.hierarchy;

import com.google.common.collect.Iterators;
import io.dredge.store.control.Cancellation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tells where the edges of a {@link Hierarchy} lead from one place, while they do not change. It
 * searches from both ends in step, since {@code owl:Nothing} has an edge to every class and {@code
 * owl:Thing} one from each. The way up is kept for the next question.
 */
final class HierarchySearch {

  /** A breadth-first search that goes one place at a time. */
  private static final class Front {
    private final Function<Place, Iterator<Place>> neighbours;
    private final Set<Place> seen = new HashSet<>();
    private final Deque<Place> open = new ArrayDeque<>();
    private Iterator<Place> edges;

    Front(Place start, Function<Place, Iterator<Place>> neighbours) {
      this.neighbours = neighbours;
      seen.add(start);
      edges = neighbours.apply(start);
    }

    /** Null once there is no more. */
    @Nullable Place next() {
      while (edges.hasNext() || !open.isEmpty()) {
        if (!edges.hasNext()) {
          edges = neighbours.apply(open.remove());
          continue;
        }
        Place place = edges.next();
        if (seen.add(place)) {
          open.add(place);
          return place;
        }
      }
      return null;
    }
  }

  private final Hierarchy hierarchy;
  private final Place start;
  private final Front up;

  HierarchySearch(Hierarchy hierarchy, Place start) {
    Cancellation.check();
    this.hierarchy = hierarchy;
    this.start = start;
    up =
        new Front(
            start,
            place ->
                Iterators.transform(hierarchy.above.peek(place).iterator(), Hierarchy.Link::to));
  }

  /** Whether the target is the start or lies above it. */
  boolean leadsTo(Place target) {
    if (up.seen.contains(target)) {
      return true;
    }
    Set<Place> justBelow = hierarchy.below.peek(target);
    if (justBelow.contains(start)) {
      return true;
    }
    Front down = new Front(target, place -> hierarchy.below.peek(place).iterator());
    while (true) {
      Place lower = down.next();
      if (lower == null || up.seen.contains(lower)) {
        return lower != null;
      }
      Place higher = up.next();
      if (higher == null || down.seen.contains(higher) || justBelow.contains(higher)) {
        return higher != null;
      }
    }
  }
}
