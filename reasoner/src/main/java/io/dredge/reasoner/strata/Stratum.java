package io.dredge.reasoner.strata;

import io.dredge.reasoner.compile.CompiledComponents;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The producers of one strongly connected component. */
public final class Stratum {
  static final Stratum EMPTY = new Stratum();

  private final List<Placement> placements = new ArrayList<>(1);
  private @Nullable Dispatch<Trigger> recursive;
  private boolean components;

  public List<Placement> placements() {
    return placements;
  }

  /** The atoms that can match the stratum's own facts; null if there are none. */
  public @Nullable Dispatch<Trigger> recursive() {
    return recursive;
  }

  /** Whether connected components derive some of its facts, which no backward search can follow. */
  public boolean hasComponents() {
    return components;
  }

  void add(Placement placement) {
    placements.add(placement);
    components |= placement.producer() instanceof CompiledComponents;
  }

  void addRecursive(Trigger trigger) {
    if (recursive == null) {
      recursive = new Dispatch<>();
    }
    recursive.add(trigger.atom(), trigger);
  }
}
