package io.dredge.reasoner.clause;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** A predicate, with what the clauses say about how it relates to others. Compared by identity. */
final class PropertyRole {

  final Value predicate;

  /** The clauses that derive it, each with those that stand in for it. */
  final Map<SourcedClause, List<Clause>> writers = new LinkedHashMap<>(2);

  final Set<RoleInclusion> upward = new LinkedHashSet<>(2);

  /** The inclusions in it of predicates that are {@link #fed}. */
  final Set<RoleInclusion> feeders = new LinkedHashSet<>(2);

  /** The number of clauses that make it transitive. */
  int transitivities;

  /** Whether it is transitive, or includes one that is, directly or not. */
  boolean fed;

  /** Null if it has no edges. */
  @Nullable EdgeForm form;

  PropertyRole(Value predicate) {
    this.predicate = predicate;
  }
}
