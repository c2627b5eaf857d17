package io.dredge.store.graph;

import io.dredge.store.memory.Rows;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * For a blank node, the one graph that has ever had it as a subject or object. That spares a search
 * of its rows, of which an anonymous class has one for each inferred member.
 *
 * <p>An entry only goes from none to a graph, and from there to several, so it needs no undoing.
 */
final class BlankHomes {
  /** Neither is the id of a term. */
  private static final int SEVERAL = -1;

  private static final int UNNAMED = -2;

  private final Rows homes = new Rows(1, 10);

  /** Before a graph gets a statement with this term, which may be of any kind. */
  void note(int term, int graph) {
    if (Ids.isBlank(term)) {
      int index = Ids.index(term);
      homes.ensure(index);
      int known = homes.get(index, 0);
      homes.set(index, 0, known == 0 || known == entry(graph) ? entry(graph) : SEVERAL);
    }
  }

  /** True only if no graph but one of these has the node as a subject or object. */
  boolean isWithin(int node, IntSet graphs) {
    int home = homes.acquireOrZero(Ids.index(node), 0);
    return home == 0 || (home != SEVERAL && graphs.contains(home == UNNAMED ? Ids.NONE : home));
  }

  /** Takes over the entries of another store, given the id here for each index there. */
  void copy(BlankHomes from, int[] ids) {
    for (int index = 1; index < ids.length; index++) {
      int home = Ids.isBlank(ids[index]) ? from.homes.acquireOrZero(index, 0) : 0;
      if (home != 0) {
        homes.ensure(Ids.index(ids[index]));
        // A graph that was not copied has no statement left.
        homes.set(Ids.index(ids[index]), 0, home < 0 ? home : ids[Ids.index(home)]);
      }
    }
  }

  /** Lets go of the entries of all terms after so many. */
  void truncate(int terms) {
    homes.free(terms + 1, homes.capacity());
  }

  private static int entry(int graph) {
    return graph == Ids.NONE ? UNNAMED : graph;
  }
}
