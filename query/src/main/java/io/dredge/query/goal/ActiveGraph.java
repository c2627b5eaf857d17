package io.dredge.query.goal;

import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.RowListing;
import io.dredge.store.table.UnnamedRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The graph that triple patterns are matched against. */
public sealed interface ActiveGraph {
  /** The register of its name, or -1. */
  default int register() {
    return -1;
  }

  /**
   * The triples of some graphs, each once.
   *
   * @param unnamed with those that the unnamed graph asserts
   * @param allNamed with those that any named graph asserts
   * @param named the ids of more graphs, in ascending order
   */
  record Merge(boolean unnamed, boolean allNamed, boolean inferred, int[] named)
      implements ActiveGraph {
    /** Whether it has nothing but the graphs that it lists. */
    public boolean isListed() {
      return !unnamed && !allNamed && !inferred;
    }

    /** Its rows, if they are all of the unnamed graph and few enough to be worth not scanning. */
    public @Nullable RowListing fewRows(Snapshot snapshot) {
      if (isListed() || named.length > 0 || (allNamed && snapshot.quads().limit() > 1)) {
        return null;
      }
      RowListing rows = snapshot.unnamed().shown(unnamed, inferred);
      return UnnamedRows.work(rows) < snapshot.triples().limit() ? rows : null;
    }
  }

  /** One named graph after another: those with these ascending ids, or with null all. */
  record Each(int register, int @Nullable [] among) implements ActiveGraph {
    public boolean admits(int graph) {
      return among == null || Arrays.binarySearch(among, graph) >= 0;
    }
  }
}
