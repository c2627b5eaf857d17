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
  SEPARATE;

  /**
   * The value named {@code union} or {@code separate}.
   *
   * @throws IllegalArgumentException if there is none; the message lists the names
   */
  public static DefaultGraph named(String name) {
    return Names.find(values(), name, "default graph");
  }

  /** The name used on the command line and over HTTP. */
  @Override
  public String toString() {
    return Names.of(this);
  }
}
