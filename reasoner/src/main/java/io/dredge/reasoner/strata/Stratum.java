package io.dredge.reasoner.strata;

import static java.util.Objects.requireNonNull;

import io.dredge.reasoner.compile.CompiledComponents;
import io.dredge.reasoner.graph.Slots;
import io.dredge.reasoner.graph.StrongComponent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The producers of one strongly connected component. Compared by identity. */
public final class Stratum extends StrongComponent {

  private final List<Placement> placements = new ArrayList<>(0);
  private @Nullable Dispatch<Trigger> recursive;
  private int recursiveAtoms;
  private List<CompiledComponents> components = List.of();

  Stratum() {}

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
    placement.slot = placements.size();
    placements.add(placement);
    if (placement.producer() instanceof CompiledComponents more) {
      components = components.isEmpty() ? new ArrayList<>(1) : components;
      components.add(more);
    }
  }

  void remove(Placement placement) {
    Slots.vacate(placements, placement.slot, (other, slot) -> other.slot = slot);
    if (placement.producer() instanceof CompiledComponents gone) {
      components.remove(gone);
    }
  }

  void addRecursive(Trigger trigger) {
    if (recursive == null) {
      recursive = new Dispatch<>();
    }
    recursive.add(trigger.atom(), trigger);
    recursiveAtoms++;
  }

  void removeRecursive(Trigger trigger) {
    requireNonNull(recursive).remove(trigger.atom(), trigger);
    if (--recursiveAtoms == 0) {
      recursive = null;
    }
  }
}
