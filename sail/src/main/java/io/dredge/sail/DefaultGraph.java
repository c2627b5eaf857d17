package io.dredge.sail;

/**
 * What a SPARQL pattern or template without {@code GRAPH} means when the request names no dataset.
 * Reasoning sees all graphs either way, and so do {@code getStatements} and {@code remove} without
 * contexts.
 */
public enum DefaultGraph {
  /** A pattern reads all graphs, each triple once, and a deletion removes from all of them. */
  UNION,

  /** Both mean the unnamed graph alone, which also holds the inferred triples. */
  SEPARATE
}
