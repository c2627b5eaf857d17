package io.dredge.query.algebra;

import io.dredge.query.algebra.Expr.Node;
import org.jspecify.annotations.Nullable;

/** A line of a template. The graph is null outside {@code GRAPH}. */
public record QuadPattern(Node subject, Node predicate, Node object, @Nullable Node graph) {}
