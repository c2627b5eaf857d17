package io.dredge.query.source;

import java.util.Collections;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.query.Dataset;

/**
 * The store's own named graphs, all of them, around another default graph: what {@code WITH} asks
 * for.
 */
public record OtherDefault(IRI graph) implements Dataset {
  @Override
  public Set<IRI> getDefaultGraphs() {
    return Collections.singleton(graph);
  }

  @Override
  public Set<IRI> getNamedGraphs() {
    return Collections.emptySet();
  }

  @Override
  public Set<IRI> getDefaultRemoveGraphs() {
    return Collections.singleton(graph);
  }

  @Override
  public IRI getDefaultInsertGraph() {
    return graph;
  }
}
