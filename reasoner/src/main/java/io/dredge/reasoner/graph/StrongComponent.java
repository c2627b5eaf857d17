package io.dredge.reasoner.graph;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Vertices that all reach each other. Compared by identity. */
public class StrongComponent {

  final List<Vertex> members = new ArrayList<>(1);

  /** The sum of its members' weights. */
  long weight;

  long label;
  StrongComponent previous = this;
  StrongComponent next = this;

  /** Its heaviest member, while components are handed out anew. */
  @Nullable Vertex heaviest;

  /** Arcs between components lead to higher ranks. Any change of the graph may change all ranks. */
  public final long rank() {
    return label;
  }

  public final Vertex anyMember() {
    return members.get(0);
  }

  final void admit(Vertex vertex) {
    vertex.component = this;
    vertex.slot = members.size();
    members.add(vertex);
    weight += vertex.weight();
  }

  final void release(Vertex vertex) {
    Slots.vacate(members, vertex.slot, (other, slot) -> other.slot = slot);
    weight -= vertex.weight();
    vertex.component = null;
  }
}
