package io.dredge.reasoner.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A graph with its strongly connected components in a topological order, which hold again after
 * each {@link #settle}.
 *
 * <p>An arc that goes against the order starts an {@link OrderedSearch}, and the loss of one inside
 * a component starts a {@link Peeling}. In a merger or a split the heaviest part keeps the
 * component, so that few vertices move. Once the searches of a batch have cost as much as the graph
 * is large, Tarjan's algorithm does the rest in one pass. So no batch takes more than about linear
 * time.
 *
 * <p>Add arcs before removing others, or a component may fall apart only to be joined again.
 */
public final class Condensation {

  /** Fewer changes than this are always followed one by one. */
  private static final int LEAST_BULK = 32;

  /** About what one change costs, in vertices and arcs of a whole pass. */
  private static final int STEPS_PER_CHANGE = 16;

  private final Supplier<StrongComponent> newComponent;
  private final ComponentOrder order = new ComponentOrder();
  private List<Vertex> moved = new ArrayList<>();

  /** The arcs that have been removed from within a component. */
  private List<Arc> cut = new ArrayList<>();

  private long size;
  private long steps;
  private long stepsWhenSettled;
  private boolean inBulk;

  public Condensation(Supplier<StrongComponent> newComponent) {
    this.newComponent = newComponent;
  }

  /** The vertices and arcs that it has looked at so far. */
  public long steps() {
    return steps;
  }

  /** Notes about how many changes are coming, which may be too many to follow one by one. */
  public void expect(int changes) {
    inBulk |= changes >= LEAST_BULK && (long) changes * STEPS_PER_CHANGE > size;
  }

  /** Adds a vertex with no arcs, next above a neighbour if it has one. */
  public void add(Vertex vertex, @Nullable Vertex neighbour) {
    StrongComponent component = newComponent.get();
    component.admit(vertex);
    size++;
    if (inBulk) {
      order.park(component);
    } else {
      order.insertAfter(
          neighbour == null ? order.start() : neighbour.component(), List.of(component));
    }
  }

  /** Removes a vertex with whatever arcs it still has. */
  public void remove(Vertex vertex) {
    while (vertex.degree() > 0) {
      List<Arc> arcs = vertex.arcs(!vertex.arcs(true).isEmpty());
      remove(arcs.get(arcs.size() - 1));
    }
    StrongComponent component = vertex.component();
    component.release(vertex);
    size--;
    if (component.members.isEmpty()) {
      order.remove(component);
    }
  }

  public void add(Arc arc) {
    StrongComponent from = arc.tail.component();
    StrongComponent to = arc.head.component();
    if (!inBulk && from.label > to.label) {
      new OrderedSearch(this, order, from, to).run();
      inBulk = steps - stepsWhenSettled > size + LEAST_BULK;
    }

    arc.slotAtTail = arc.tail.arcs(true).size();
    arc.tail.arcs(true).add(arc);
    arc.slotAtHead = arc.head.arcs(false).size();
    arc.head.arcs(false).add(arc);
    weigh(arc, 1);
  }

  public void remove(Arc arc) {
    Slots.vacate(arc.tail.arcs(true), arc.slotAtTail, (other, slot) -> other.slotAtTail = slot);
    Slots.vacate(arc.head.arcs(false), arc.slotAtHead, (other, slot) -> other.slotAtHead = slot);
    weigh(arc, -1);
    if (!inBulk && arc.tail != arc.head && arc.tail.component == arc.head.component) {
      cut.add(arc);
    }
  }

  /**
   * Ends a batch of changes, and gives each vertex that is now in another component, with its
   * former one.
   */
  public void settle(BiConsumer<Vertex, StrongComponent> listener) {
    if (inBulk) {
      order.insertAfter(order.start(), regroup(order.takeAll(), true));
    } else {
      peel();
    }
    inBulk = false;
    cut = new ArrayList<>();
    stepsWhenSettled = steps;

    for (Vertex vertex : moved) {
      StrongComponent former = requireNonNull(vertex.former);
      vertex.former = null;
      if (vertex.component != null && vertex.component != former) {
        listener.accept(vertex, former);
      }
    }
    moved = new ArrayList<>();
  }

  private void peel() {
    Map<StrongComponent, Peeling> peelings = new LinkedHashMap<>();
    for (Arc arc : cut) {
      for (boolean forward : new boolean[] {true, false}) {
        Vertex vertex = arc.end(!forward);
        if (vertex.component != null) {
          peelings
              .computeIfAbsent(vertex.component, key -> new Peeling(this, order, key))
              .loosen(vertex, forward);
        }
      }
    }
    peelings.values().forEach(Peeling::run);
  }

  void count(long more) {
    steps += more;
  }

  /** Moves the members of these components to the heaviest, which it returns. */
  StrongComponent merge(List<StrongComponent> components) {
    StrongComponent heaviest =
        Collections.max(components, Comparator.comparingLong(each -> each.weight));
    for (StrongComponent component : components) {
      while (component != heaviest && !component.members.isEmpty()) {
        move(component.anyMember(), heaviest);
      }
    }
    return heaviest;
  }

  /**
   * Puts vertices in the components that the arcs between them give, and returns those, lowest
   * first. With {@code reusing}, the vertices are all members of their present components, which
   * are out of the order and may serve again.
   */
  List<StrongComponent> regroup(List<Vertex> vertices, boolean reusing) {
    int[] piece = pieces(vertices);
    @Nullable Vertex[] heirs = new Vertex[Arrays.stream(piece).max().orElse(-1) + 1];
    if (reusing) {
      vertices.forEach(
          vertex -> vertex.component().heaviest = heavier(vertex.component().heaviest, vertex));
      for (int i = 0; i < piece.length; i++) {
        Vertex vertex = vertices.get(i);
        if (vertex.component().heaviest == vertex) {
          vertex.component().heaviest = null;
          heirs[piece[i]] = heavier(heirs[piece[i]], vertex);
        }
      }
    }

    List<StrongComponent> components = new ArrayList<>(heirs.length);
    for (Vertex heir : heirs) {
      components.add(heir == null ? newComponent.get() : heir.component());
    }
    for (int i = 0; i < piece.length; i++) {
      move(vertices.get(i), components.get(piece[i]));
    }
    return components;
  }

  private int[] pieces(List<Vertex> vertices) {
    for (int i = 0; i < vertices.size(); i++) {
      vertices.get(i).number = i;
    }
    Digraph graph = new Digraph(vertices.size());
    for (Vertex vertex : vertices) {
      steps += vertex.weight();
      for (Arc arc : vertex.arcs(false)) {
        if (arc.tail.number >= 0) {
          graph.addEdge(vertex.number, arc.tail.number);
        }
      }
    }
    vertices.forEach(vertex -> vertex.number = -1);
    return graph.components();
  }

  private static Vertex heavier(@Nullable Vertex one, Vertex other) {
    return one == null || other.weight() > one.weight() ? other : one;
  }

  private void move(Vertex vertex, StrongComponent to) {
    StrongComponent from = vertex.component();
    if (from != to) {
      if (vertex.former == null) {
        vertex.former = from;
        moved.add(vertex);
      }
      steps += vertex.weight();
      from.release(vertex);
      to.admit(vertex);
    }
  }

  private void weigh(Arc arc, int amount) {
    arc.tail.component().weight += amount;
    arc.head.component().weight += amount;
    size += amount;
  }
}
