package io.dredge.reasoner.strata;

import static java.util.Objects.requireNonNull;

import io.dredge.reasoner.graph.Arc;
import io.dredge.reasoner.graph.Condensation;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of all predicates, or of all classes. One node stands for those that no rule names. An
 * atom with a variable there reads or writes all of them, through a hub.
 */
final class Family {

  private final Condensation graph;
  private final Node writeHub;
  private final Node readHub;
  private final Node others;
  private final Int2ObjectMap<Node> named = new Int2ObjectOpenHashMap<>();

  /**
   * The strata that the counters reflect, for the terms that may be in another one now. Null if
   * nobody will ask.
   */
  private @Nullable Int2ObjectMap<Stratum> former;

  Family(Condensation graph) {
    this.graph = graph;
    writeHub = Node.auxiliary(graph, null);
    readHub = Node.auxiliary(graph, writeHub);
    others = create(Ids.NONE);
  }

  Node hub(boolean writing) {
    return writing ? writeHub : readHub;
  }

  /** The node that holds the term's facts. */
  Node find(int term) {
    return named.getOrDefault(term, others);
  }

  List<Node> all() {
    return Stream.concat(Stream.of(others), named.values().stream()).toList();
  }

  /** The term's own node, which is made if need be. */
  Node name(int term) {
    Node node = named.get(term);
    if (node == null) {
      remember(term, formerStratum(term));
      node = create(term);
      named.put(term, node);
    }
    return node;
  }

  /** Removes a node that has no arcs but those of the hubs. */
  void dropIfUnused(Node node) {
    if (node.degree() == 2 && named.remove(node.term, node)) {
      remember(node.term, (Stratum) node.settledComponent());
      graph.remove(node);
    }
  }

  Stratum formerStratum(int term) {
    Stratum stratum = former == null ? null : former.get(term);
    if (stratum != null) {
      return stratum;
    }
    Node node = find(term);
    return node.term == term ? (Stratum) node.settledComponent() : formerStratum(Ids.NONE);
  }

  /**
   * The terms that have entered or left a stratum. {@link Ids#NONE} stands for those that no rule
   * names.
   */
  IntStream crossing(Stratum stratum) {
    return requireNonNull(former)
        .keySet()
        .intStream()
        .filter(term -> (formerStratum(term) == stratum) != (find(term).stratum() == stratum));
  }

  /** Notes the stratum that a term is leaving. */
  void remember(int term, Stratum stratum) {
    if (former != null) {
      former.putIfAbsent(term, stratum);
    }
  }

  /** Notes that the counters reflect the present strata. */
  void markApplied(boolean remembering) {
    former = remembering ? new Int2ObjectOpenHashMap<>(2) : null;
  }

  private Node create(int term) {
    Node node = new Node(this, term, null);
    graph.add(node, writeHub);
    graph.add(new Arc(writeHub, node));
    graph.add(new Arc(node, readHub));
    return node;
  }
}
