package io.dredge.reasoner.clause;

import org.eclipse.rdf4j.model.Value;

/**
 * How a predicate is derived from edges.
 *
 * @param leader the predicate whose edges it shares, which may be itself
 * @param inverse whether it runs against those edges
 */
record EdgeForm(Kind kind, Value leader, boolean inverse) {

  enum Kind {
    /** Not transitive, but it includes a transitive predicate and is included in one. */
    BETWEEN,
    TRANSITIVE,
    /** Transitive and symmetric. */
    SYMMETRIC
  }
}
