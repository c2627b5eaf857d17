package io.dredge.reasoner.strata;

import io.dredge.reasoner.graph.Condensation;
import io.dredge.reasoner.graph.Vertex;
import io.dredge.store.table.Table;
import io.dredge.store.term.Ids;
import org.jspecify.annotations.Nullable;

/** A predicate, a class, a helper relation, a hub, or a producer with an open head. */
final class Node extends Vertex {

  /** For a predicate or a class: its family, and its term, or none for those that no rule names. */
  final @Nullable Family family;

  final int term;

  /** For a helper relation. */
  final @Nullable Table table;

  /** The atoms that read it, and the producers that derive it and negate something. */
  int readers;

  int negatingWriters;

  Node(@Nullable Family family, int term, @Nullable Table table) {
    this.family = family;
    this.term = term;
    this.table = table;
  }

  /** One that holds no facts. */
  static Node auxiliary(Condensation graph, @Nullable Node neighbour) {
    Node node = new Node(null, Ids.NONE, null);
    graph.add(node, neighbour);
    return node;
  }

  Stratum stratum() {
    return (Stratum) component();
  }

  /** Whether more facts can take some of its own away, and that matters to anything else. */
  boolean retracts() {
    return negatingWriters > 0 && (table == null || readers > 0);
  }
}
