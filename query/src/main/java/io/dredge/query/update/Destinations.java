package io.dredge.query.update;

import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.model.vocabulary.SESAME;
import org.eclipse.rdf4j.query.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * Where a quad is written, by its own graph or else by the operation's.
 *
 * @param insertion for a quad without a graph; null is the unnamed one
 * @param removal the same for a deletion, with none for all graphs
 */
record Destinations(@Nullable Resource insertion, @Nullable Resource[] removal) {
  /** Those of a request, where its text says nothing. */
  static Destinations of(@Nullable Dataset dataset, boolean separate) {
    @Nullable Resource[] removal = new Resource[separate ? 1 : 0];
    if (dataset != null && !dataset.getDefaultRemoveGraphs().isEmpty()) {
      removal = dataset.getDefaultRemoveGraphs().toArray(new Resource[0]);
      for (int i = 0; i < removal.length; i++) {
        removal[i] = stored(removal[i]);
      }
    }
    return new Destinations(
        dataset == null ? null : stored(dataset.getDefaultInsertGraph()), removal);
  }

  /** Null for the names that RDF4J gives to the unnamed graph. */
  @SuppressWarnings("deprecation")
  static <T extends Resource> @Nullable T stored(@Nullable T graph) {
    return RDF4J.NIL.equals(graph) || SESAME.NIL.equals(graph) ? null : graph;
  }

  @Nullable Resource into(@Nullable Resource own) {
    return own == null ? insertion : stored(own);
  }

  @Nullable Resource[] from(@Nullable Resource own) {
    return own == null ? removal : new @Nullable Resource[] {stored(own)};
  }
}
