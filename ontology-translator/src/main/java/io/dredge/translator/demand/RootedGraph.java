package io.dredge.translator.demand;

import com.google.common.collect.Iterables;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Trail;
import io.dredge.translator.unit.Bags;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The nodes that a root leads to, in a graph whose edges come and go. When a node loses an edge,
 * what depended on it is taken out and put back where it can be, as DRed does with facts.
 */
final class RootedGraph<N> {

  private final N root;
  private final Trail trail;
  private final Bags<N, N> sources;

  /** Without the root's, which are never followed. */
  private final Bags<N, N> targets;

  private final Map<N, Boolean> reached = new HashMap<>();

  /** The nodes that have gained or lost an edge since the last {@link #settle}. */
  private Set<N> gained = new LinkedHashSet<>();

  private Set<N> lost = new LinkedHashSet<>();

  RootedGraph(N root, Trail trail) {
    this.root = root;
    this.trail = trail;
    sources = new Bags<>(trail);
    targets = new Bags<>(trail);
  }

  /** Adds or removes one copy of an edge. */
  void count(N from, N to, boolean in) {
    if (sources.count(to, from, in)) {
      (in ? gained : lost).add(to);
      if (!from.equals(root)) {
        targets.count(from, to, in);
      }
    }
  }

  /** As of the last {@link #settle}. */
  boolean contains(N node) {
    return node.equals(root) || reached.containsKey(node);
  }

  /** Follows the changes of edges, and gives each node that has come or gone. */
  void settle(BiConsumer<N, Boolean> changes) {
    Set<N> doubted = new LinkedHashSet<>();
    spread(
        lost,
        node ->
            reached.containsKey(node) && !sources.get(node).contains(root) && doubted.add(node));
    Predicate<N> stands = node -> contains(node) && !doubted.contains(node);
    List<N> supported =
        Stream.concat(gained.stream(), doubted.stream())
            .filter(node -> !stands.test(node) && hasSource(node, stands))
            .toList();
    spread(
        supported,
        node -> {
          if (doubted.remove(node)) {
            return true;
          } else if (reached.containsKey(node)) {
            return false;
          }
          trail.put(reached, node, true);
          changes.accept(node, true);
          return true;
        });
    for (N node : doubted) {
      trail.remove(reached, node);
      changes.accept(node, false);
    }
    abandon();
  }

  void abandon() {
    gained = new LinkedHashSet<>();
    lost = new LinkedHashSet<>();
  }

  private boolean hasSource(N node, Predicate<N> test) {
    return sources.get(node).contains(root) || Iterables.any(sources.get(node), test::test);
  }

  /** Visits the nodes, and the targets of each whose visit says so. */
  private void spread(Collection<N> starts, Predicate<N> visit) {
    Deque<N> open = new ArrayDeque<>(starts);
    while (!open.isEmpty()) {
      Cancellation.check();
      N node = open.remove();
      if (visit.test(node)) {
        open.addAll(targets.get(node));
      }
    }
  }
}
