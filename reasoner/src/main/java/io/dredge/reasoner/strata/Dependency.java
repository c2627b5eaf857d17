package io.dredge.reasoner.strata;

import io.dredge.reasoner.graph.Arc;

/** An arc from what a producer reads to what it derives. */
final class Dependency extends Arc {

  /** The position of an arc that stands for no atom of the body. */
  static final int NO_ATOM = -1;

  final Placement placement;
  final int position;

  Dependency(Node from, Node to, Placement placement, int position) {
    super(from, to);
    this.placement = placement;
    this.position = position;
  }

  Node from() {
    return (Node) end(false);
  }

  Node to() {
    return (Node) end(true);
  }

  /** Whether it is for an atom that can match facts of the producer's own stratum. */
  boolean isLocal() {
    return position != NO_ATOM && from().stratum() == to().stratum();
  }

  boolean isNegated() {
    return position != NO_ATOM && placement.producer().atoms().get(position).negated();
  }
}
