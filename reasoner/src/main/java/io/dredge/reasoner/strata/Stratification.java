package io.dredge.reasoner.strata;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import io.dredge.reasoner.graph.Arc;
import io.dredge.reasoner.graph.Condensation;
import io.dredge.reasoner.graph.Vertex;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.store.table.TripleTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Keeps every possible fact and every producer in a stratum, one for each strongly connected
 * component of the dependencies.
 *
 * <p>A node is a helper relation, a predicate, or a class of {@code rdf:type}. A producer whose
 * head has a variable there has a node of its own, and may derive facts of higher strata. When a
 * node moves to another stratum, the producers on its arcs are placed again.
 */
final class Stratification {

  private final Condensation graph = new Condensation(Stratum::new);
  private final Nodes nodes;
  private final Dispatch<Trigger> readers = new Dispatch<>();

  /** The producers that negate or aggregate their own stratum. */
  private final Set<Placement> cyclic = new LinkedHashSet<>();

  private int strataWithRules;
  private int retractingNodes;

  Stratification(TripleTable triples) {
    nodes = new Nodes(graph, triples);
  }

  Nodes nodes() {
    return nodes;
  }

  Dispatch<Trigger> readers() {
    return readers;
  }

  int strataWithRules() {
    return strataWithRules;
  }

  boolean isMonotone() {
    return retractingNodes == 0;
  }

  long steps() {
    return graph.steps();
  }

  /** Takes producers in and out, and gives each that is placed anew. */
  void change(List<Placement> coming, List<Placement> going, Consumer<Placement> placed) {
    graph.expect(coming.size() + going.size());
    Pace pace = new Pace();
    for (Placement placement : coming) {
      pace.step();
      link(placement);
    }
    for (Placement placement : going) {
      pace.step();
      unplace(placement);
      unlink(placement);
    }

    Consumer<Placement> review =
        placement -> {
          pace.step();
          if (place(placement)) {
            placed.accept(placement);
          }
        };
    graph.settle((vertex, former) -> moved((Node) vertex, (Stratum) former, review));
    coming.forEach(review);
  }

  private static void moved(Node node, Stratum former, Consumer<Placement> review) {
    if (node.family != null) {
      node.family.remember(node.term, former);
    }
    for (Arc arc : Iterables.concat(node.arcs(false), node.arcs(true))) {
      if (arc instanceof Dependency dependency) {
        review.accept(dependency.placement);
      }
    }
  }

  /** Throws {@link CycleException} with a shortest cycle through the first rule that is on one. */
  void refuseCycles() {
    if (cyclic.isEmpty()) {
      return;
    }
    Placement first =
        Collections.min(
            cyclic,
            Comparator.comparing(
                Placement::source,
                Comparator.comparingLong(Stratification::position)
                    .thenComparing(StatedRule.PRECEDENCE)));
    Dependency negated =
        first.dependencies.stream()
            .filter(each -> each.isLocal() && each.isNegated())
            .findFirst()
            .orElseThrow();

    Map<Vertex, Arc> reachedBy = new HashMap<>(Map.of(negated.to(), negated));
    Queue<Vertex> queue = new ArrayDeque<>(List.of(negated.to()));
    while (!reachedBy.containsKey(negated.from())) {
      for (Arc arc : queue.remove().arcs(true)) {
        if (arc.end(true).component() == first.stratum
            && reachedBy.putIfAbsent(arc.end(true), arc) == null) {
          queue.add(arc.end(true));
        }
      }
    }

    Set<StatedRule> cycle = new LinkedHashSet<>(List.of(first.source()));
    for (Arc arc = reachedBy.get(negated.from());
        arc != negated;
        arc = reachedBy.get(arc.end(false))) {
      if (requireNonNull(arc) instanceof Dependency dependency) {
        cycle.add(dependency.placement.source());
      }
    }
    throw new CycleException(List.copyOf(cycle));
  }

  private static long position(StatedRule rule) {
    return rule.origin() instanceof Origin.Written written
        ? (long) written.line() << Integer.SIZE | written.column()
        : Long.MAX_VALUE;
  }

  private void link(Placement placement) {
    List<Node> heads = nodes.name(placement.producer().head(), true);
    Node node = placement.isOpen() ? Node.auxiliary(graph, null) : heads.get(0);
    List<Pattern> atoms = placement.producer().atoms();
    List<Dependency> dependencies = new ArrayList<>(atoms.size());
    for (int position = 0; position < atoms.size(); position++) {
      for (Node read : nodes.name(atoms.get(position), false)) {
        dependencies.add(new Dependency(read, node, placement, position));
      }
    }
    // A rule with no body gets a loop, by which its node knows of it.
    if (placement.isOpen() || atoms.isEmpty()) {
      heads.forEach(
          head -> dependencies.add(new Dependency(node, head, placement, Dependency.NO_ATOM)));
    }

    placement.node = node;
    placement.dependencies = dependencies;
    for (Dependency dependency : dependencies) {
      graph.add(dependency);
      count(dependency, 1);
    }
  }

  private void unlink(Placement placement) {
    for (Dependency dependency : placement.dependencies) {
      graph.remove(dependency);
      count(dependency, -1);
      nodes.dropIfUnused(dependency.from());
      nodes.dropIfUnused(dependency.to());
    }
    if (placement.isOpen()) {
      graph.remove(requireNonNull(placement.node));
    }
    placement.node = null;
    placement.dependencies = List.of();
  }

  private void count(Dependency dependency, int amount) {
    count(dependency.from(), dependency.position == Dependency.NO_ATOM ? 0 : amount, 0);
    count(dependency.to(), 0, dependency.isNegated() ? amount : 0);
  }

  private void count(Node node, int moreReaders, int moreNegatingWriters) {
    retractingNodes -= node.retracts() ? 1 : 0;
    node.readers += moreReaders;
    node.negatingWriters += moreNegatingWriters;
    retractingNodes += node.retracts() ? 1 : 0;
  }

  /** Returns false if it is in its place already. */
  private boolean place(Placement placement) {
    Stratum stratum = requireNonNull(placement.node).stratum();
    IntList local = IntList.of();
    boolean negatesItself = false;
    for (Dependency dependency : placement.dependencies) {
      if (dependency.isLocal() && !local.contains(dependency.position)) {
        local = local.isEmpty() ? new IntArrayList(1) : local;
        local.add(dependency.position);
        negatesItself |= dependency.isNegated();
      }
    }
    if (stratum == placement.stratum && local.equals(placement.local)) {
      return false;
    }

    unplace(placement);
    placement.stratum = stratum;
    placement.local = local;
    strataWithRules += stratum.placements().isEmpty() ? 1 : 0;
    stratum.add(placement);
    forEachTrigger(
        placement, stratum::addRecursive, trigger -> readers.add(trigger.atom(), trigger));
    if (negatesItself) {
      cyclic.add(placement);
    }
    return true;
  }

  private void unplace(Placement placement) {
    Stratum stratum = placement.stratum;
    if (stratum != null) {
      cyclic.remove(placement);
      forEachTrigger(
          placement, stratum::removeRecursive, trigger -> readers.remove(trigger.atom(), trigger));
      stratum.remove(placement);
      strataWithRules -= stratum.placements().isEmpty() ? 1 : 0;
      placement.stratum = null;
    }
  }

  /**
   * Gives the atoms that can match facts of the producer's own stratum, and those that can match
   * lower ones.
   */
  private static void forEachTrigger(
      Placement placement, Consumer<Trigger> own, Consumer<Trigger> lower) {
    for (int position = 0; position < placement.producer().atoms().size(); position++) {
      Trigger trigger = new Trigger(placement, position);
      boolean local = placement.local.contains(position);
      if (local) {
        own.accept(trigger);
      }
      if (!local || Nodes.isOpen(trigger.atom())) {
        lower.accept(trigger);
      }
    }
  }
}
