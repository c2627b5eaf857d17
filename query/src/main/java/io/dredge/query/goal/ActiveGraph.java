package io.dredge.query.goal;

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
  }

  /** One named graph after another: those with these ascending ids, or with null all. */
  record Each(int register, int @Nullable [] among) implements ActiveGraph {
    public boolean admits(int graph) {
      return among == null || Arrays.binarySearch(among, graph) >= 0;
    }
  }
}
