package io.dredge.query.source;

import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.model.vocabulary.SESAME;
import org.jspecify.annotations.Nullable;

/** The names that RDF4J and Sesame give to the unnamed graph. */
public final class Nil {
  private Nil() {}

  /** The graph as it is stored, which is null for those names. */
  @SuppressWarnings("deprecation") // Clients of Sesame still send its name.
  public static <T extends Resource> @Nullable T stored(@Nullable T graph) {
    return RDF4J.NIL.equals(graph) || SESAME.NIL.equals(graph) ? null : graph;
  }
}
