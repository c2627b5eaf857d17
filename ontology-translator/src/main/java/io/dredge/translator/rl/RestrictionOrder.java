package io.dredge.translator.rl;

import io.dredge.translator.hierarchy.Hierarchy;
import io.dredge.translator.hierarchy.Place;
import io.dredge.translator.hierarchy.Place.Role;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import io.dredge.translator.unit.Ledger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * Gives the hierarchy an edge from each asserted restriction to the nearest ones that a {@link
 * Comparison} puts it next to. Such edges can order the fillers of further restrictions, so they
 * are found in levels, one for each kind of comparison at each depth of nesting.
 */
final class RestrictionOrder {

  /** Restrictions nested deeper than this are compared by rules that test the inferred edge. */
  private static final int DEEPEST_NESTING = 8;

  private static final int KINDS = Comparison.values().length;

  private record Shape(Comparison kind, Value property, Value filler) {}

  /** The restrictions that a search ended at, and the least level of an edge that it left out. */
  private record Nearest(Set<Value> nodes, int leftOut) {}

  private final Schema schema;
  private final Twins twins;
  private final Hierarchy hierarchy;
  private final BiConsumer<Value, Value> rules;
  private final Ledger<Shape, Value> restrictions;

  /** Under the shape that has {@code owl:Nothing} in its place, each filler that is declared. */
  private final Ledger<Shape, Value> declaredFillers;

  /** With {@code rules} to be told the lower and the upper class of each edge. */
  RestrictionOrder(
      Schema schema, Twins twins, Hierarchy hierarchy, BiConsumer<Value, Value> rules) {
    this.schema = schema;
    this.twins = twins;
    this.hierarchy = hierarchy;
    this.rules = rules;
    restrictions = schema.units().ledger();
    declaredFillers = schema.units().ledger();
  }

  void declare() {
    for (Comparison kind : Comparison.values()) {
      kind.each(
          schema,
          twins,
          each -> {
            if (each.axiom().isAsserted()) {
              restrictions.enter(new Shape(kind, each.property(), each.filler()), each.node());
              if (kind.byFiller != null && isDeclared(each.filler())) {
                declaredFillers.enter(new Shape(kind, each.property(), OWL.NOTHING), each.filler());
              }
            }
          });
    }
    schema.units().each(restrictions.keys(), this::compare);
  }

  private void compare(Shape shape) {
    Comparison kind = shape.kind();
    Set<Value> own = restrictions.get(shape);
    int first = kind.level;
    for (Value other :
        nearest(
                Role.PROPERTY.of(shape.property()),
                first,
                property -> new Shape(kind, property, shape.filler()))
            .nodes()) {
      own.forEach(
          node -> add(kind.isAntitone() ? other : node, kind.isAntitone() ? node : other, first));
    }
    Set<Value> known = new HashSet<>();
    int level = first;
    while (kind.byFiller != null && level <= KINDS * DEEPEST_NESTING) {
      Nearest found =
          nearest(
              Role.CLASS.of(shape.filler()),
              level,
              filler -> new Shape(kind, shape.property(), filler));
      for (Value other : found.nodes()) {
        for (Value node : known.add(other) ? own : Set.<Value>of()) {
          add(node, other, level);
        }
      }
      while (level <= found.leftOut()) {
        level += KINDS;
      }
    }
  }

  /** Searches upwards by the edges below a level, as far as the first restriction on each path. */
  private Nearest nearest(Place start, int level, Function<Value, Shape> shapeAt) {
    Set<Value> nodes = new LinkedHashSet<>();
    int leftOut = KINDS * DEEPEST_NESTING;
    Set<Place> seen = new HashSet<>();
    Deque<Place> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      Place place = open.remove();
      if (place.equals(Hierarchy.NOTHING)) {
        // It has an edge to every declared class, and a new class must not bring the search back.
        declaredFillers
            .get(shapeAt.apply(OWL.NOTHING))
            .forEach(filler -> nodes.addAll(restrictions.get(shapeAt.apply(filler))));
        continue;
      }
      for (Hierarchy.Link link : hierarchy.above(place)) {
        if (link.level() >= level) {
          leftOut = Math.min(leftOut, link.level());
        } else if (seen.add(link.to())) {
          Set<Value> there = restrictions.get(shapeAt.apply(link.to().term()));
          nodes.addAll(there);
          if (there.isEmpty()) {
            open.add(link.to());
          }
        }
      }
    }
    return new Nearest(nodes, leftOut);
  }

  private boolean isDeclared(Value type) {
    return type.equals(OWL.THING)
        || type.equals(OWL.NOTHING)
        || !schema.asserted(type, RDF.TYPE, OWL.CLASS).isEmpty();
  }

  private void add(Value sub, Value sup, int level) {
    hierarchy.addClasses(sub, sup, level);
    rules.accept(sub, sup);
  }
}
