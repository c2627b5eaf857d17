package io.dredge.reasoner.graph;

/** An arc of a {@link Condensation}. Loops and parallel arcs are allowed. Compared by identity. */
public class Arc {

  final Vertex tail;
  final Vertex head;
  int slotAtTail;
  int slotAtHead;

  public Arc(Vertex tail, Vertex head) {
    this.tail = tail;
    this.head = head;
  }

  /** Where it leads, when followed forwards or backwards. */
  public final Vertex end(boolean forward) {
    return forward ? head : tail;
  }
}
