package io.dredge.translator.hierarchy;

import io.dredge.translator.hierarchy.Place.Role;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.Units;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;

/**
 * The direct edges between classes and between properties, with the asserted domains and ranges, as
 * one graph. An inferred triple that a path here accounts for needs no rule of its own.
 */
public final class Hierarchy {

  /**
   * An edge, seen from below.
   *
   * @param level zero if asserted triples give it. An edge that is found by searching the graph has
   *     a higher level than those that the search took, so that no edge can hold itself up.
   */
  public record Link(Place to, int level) {}

  final Ledger<Place, Link> above;
  final Ledger<Place, Place> below;

  public Hierarchy(Units units) {
    above = units.ledger();
    below = units.ledger();
  }

  public void addClasses(Value sub, Value sup, int level) {
    add(Role.CLASS.of(sub), Role.CLASS.of(sup), level);
  }

  /** A property has the domains and ranges of those above it. */
  public void addProperties(Value sub, Value sup) {
    for (Role role : List.of(Role.PROPERTY, Role.DOMAIN, Role.RANGE)) {
      add(role.of(sub), role.of(sup), 0);
    }
  }

  /** Adds a property's domain or range. */
  public void addEnd(Place end, Value type) {
    add(end, Role.CLASS.of(type), 0);
  }

  public Set<Link> above(Place place) {
    return above.get(place);
  }

  private void add(Place from, Place to, int level) {
    above.enter(from, new Link(to, level));
    if (!from.equals(to)) {
      below.enter(to, from);
    }
  }
}
