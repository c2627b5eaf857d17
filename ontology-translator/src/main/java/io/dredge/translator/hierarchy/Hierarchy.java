package io.dredge.translator.hierarchy;

import io.dredge.translator.hierarchy.Place.Role;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.Units;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;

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

  private static final Link TO_THING = new Link(Role.CLASS.of(OWL.THING), 0);
  public static final Place NOTHING = Role.CLASS.of(OWL.NOTHING);

  final Ledger<Place, Link> above;
  final Ledger<Place, Place> below;

  public Hierarchy(Units units) {
    above = units.ledger();
    below = units.ledger();
  }

  public void addClasses(Value sub, Value sup, int level) {
    add(Role.CLASS.of(sub), new Link(Role.CLASS.of(sup), level));
  }

  /** A declared class is below itself and {@code owl:Thing}, and above {@code owl:Nothing}. */
  public void addDeclared(Value type) {
    Link link = new Link(Role.CLASS.of(type), 0);
    add(link.to(), link);
    add(link.to(), TO_THING);
    add(NOTHING, link);
  }

  /** A property has the domains and ranges of those above it. */
  public void addProperties(Value sub, Value sup) {
    for (Role role : List.of(Role.PROPERTY, Role.DOMAIN, Role.RANGE)) {
      add(role.of(sub), new Link(role.of(sup), 0));
    }
  }

  /** Adds a property's domain or range. */
  public void addEnd(Place end, Value type) {
    add(end, new Link(Role.CLASS.of(type), 0));
  }

  public Set<Link> above(Place place) {
    return above.get(place);
  }

  private void add(Place from, Link link) {
    above.enter(from, link);
    if (!from.equals(link.to())) {
      below.enter(link.to(), from);
    }
  }
}
