package io.dredge.query.source;

import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.jspecify.annotations.Nullable;

/** The two kinds of triple, and the graph names that select them. */
public enum Kind {
  EXPLICIT,
  INFERRED;

  /** Null for the name of a real graph. */
  public static @Nullable Kind selectedBy(@Nullable Resource graph) {
    if (!(graph instanceof IRI)) {
      return null;
    }
    return switch (graph.stringValue()) {
      case "urn:dredge:explicit", "http://www.ontotext.com/explicit" -> EXPLICIT;
      case "urn:dredge:inferred", "http://www.ontotext.com/implicit" -> INFERRED;
      default -> null;
    };
  }
}
