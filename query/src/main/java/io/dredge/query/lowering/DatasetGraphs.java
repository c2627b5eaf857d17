package io.dredge.query.lowering;

import io.dredge.query.goal.ActiveGraph;
import io.dredge.query.source.Holdings;
import io.dredge.query.source.Kind;
import io.dredge.query.source.Nil;
import io.dredge.query.source.OtherDefault;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.Set;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.Dataset;
import org.jspecify.annotations.Nullable;

/** The graphs that a request sees. */
final class DatasetGraphs {
  private final Holdings holdings;
  private final @Nullable Dataset dataset;
  private final boolean infer;

  /** Null for all. */
  private final int @Nullable [] named;

  DatasetGraphs(Holdings holdings, @Nullable Dataset given, boolean infer) {
    this.holdings = holdings;
    this.dataset =
        given == null || (given.getDefaultGraphs().isEmpty() && given.getNamedGraphs().isEmpty())
            ? null
            : given;
    this.infer = infer;
    ActiveGraph.Merge listed =
        dataset == null || dataset instanceof OtherDefault ? null : merge(dataset.getNamedGraphs());
    named = listed == null || listed.allNamed() ? null : listed.named();
  }

  ActiveGraph.Merge defaultGraph() {
    return dataset == null
        ? new ActiveGraph.Merge(true, !holdings.separate(), infer, IntArrays.EMPTY_ARRAY)
        : merge(dataset.getDefaultGraphs());
  }

  ActiveGraph.Each each(int register) {
    return new ActiveGraph.Each(register, named);
  }

  /** The graph of this name, or null if the dataset has none. */
  ActiveGraph.@Nullable Merge graph(Value name) {
    if (!(name instanceof Resource resource)) {
      return null;
    }
    ActiveGraph.Merge graph = merge(Set.of(resource));
    if (Kind.selectedBy(resource) != null || Nil.stored(resource) == null) {
      return dataset == null
              || dataset instanceof OtherDefault
              || dataset.getNamedGraphs().contains(name)
          ? graph
          : null;
    }
    return graph.named().length == 1
            && each(-1).admits(graph.named()[0])
            && holdings.snapshot().hasGraph(graph.named()[0])
        ? graph
        : null;
  }

  private ActiveGraph.Merge merge(Set<? extends @Nullable Resource> graphs) {
    boolean unnamed = false;
    boolean explicit = false;
    boolean inferred = false;
    IntSortedSet ids = new IntAVLTreeSet();
    for (Resource name : graphs) {
      Resource graph = Nil.stored(name);
      Kind kind = Kind.selectedBy(graph);
      if (graph == null) {
        unnamed = true;
      } else if (kind == null) {
        ids.add(holdings.snapshot().dictionary().find(graph));
      }
      explicit |= kind == Kind.EXPLICIT;
      inferred |= kind == Kind.INFERRED;
    }
    ids.remove(Ids.NONE);
    return new ActiveGraph.Merge(
        unnamed || explicit,
        explicit,
        infer && (unnamed || inferred),
        explicit ? IntArrays.EMPTY_ARRAY : ids.toIntArray());
  }
}
