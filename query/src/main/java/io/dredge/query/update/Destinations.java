package io.dredge.query.update;

import io.dredge.query.source.Nil;
import org.eclipse.rdf4j.model.Resource;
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
        removal[i] = Nil.stored(removal[i]);
      }
    }
    return new Destinations(
        dataset == null ? null : Nil.stored(dataset.getDefaultInsertGraph()), removal);
  }

  @Nullable Resource into(@Nullable Resource own) {
    return own == null ? insertion : Nil.stored(own);
  }

  @Nullable Resource[] from(@Nullable Resource own) {
    return own == null ? removal : new @Nullable Resource[] {Nil.stored(own)};
  }
}
