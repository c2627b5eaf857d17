package io.dredge.reasoner.strata;

import io.dredge.reasoner.compile.CompiledComponents;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The producers of one strongly connected component. */
public final class Stratum {
  static final Stratum EMPTY = new Stratum();

  private final List<Placement> placements = new ArrayList<>(1);
  private @Nullable Dispatch<Trigger> recursive;
  private List<CompiledComponents> components = List.of();

  public List<Placement> placements() {
    return placements;
  }

  /** The atoms that can match the stratum's own facts; null if there are none. */
  public @Nullable Dispatch<Trigger> recursive() {
    return recursive;
  }

  public List<CompiledComponents> components() {
    return components;
  }

  void add(Placement placement) {
    placements.add(placement);
    if (placement.producer() instanceof CompiledComponents more) {
      components = Stream.concat(components.stream(), Stream.of(more)).toList();
    }
  }

  void addRecursive(Trigger trigger) {
    if (recursive == null) {
      recursive = new Dispatch<>();
    }
    recursive.add(trigger.atom(), trigger);
  }
}
