package io.dredge.reasoner.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A vertex of a {@link Condensation}. Compared by identity. */
public class Vertex {

  private final List<Arc> out = new ArrayList<>(2);
  private final List<Arc> in = new ArrayList<>(2);

  /** Null while it is not in the graph. */
  @Nullable StrongComponent component;

  /** Its component when the graph last settled, if it has left that since. */
  @Nullable StrongComponent former;

  /** Its index among the members of its component. */
  int slot;

  /** Its number while Tarjan's algorithm runs over it. */
  int number = -1;

  public final StrongComponent component() {
    return requireNonNull(component);
  }

  /** The component that it was in when the graph last settled, or was added to since. */
  public final StrongComponent settledComponent() {
    return former == null ? component() : former;
  }

  /** The arcs that leave it, or those that enter it. Not to be changed. */
  public final List<Arc> arcs(boolean forward) {
    return forward ? out : in;
  }

  public final int degree() {
    return out.size() + in.size();
  }

  /** What it costs to visit. */
  final int weight() {
    return 1 + degree();
  }
}
