package io.dredge.reasoner.clause;

import static java.util.Objects.requireNonNull;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.StatedRule;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * Gives transitive predicates a dedicated evaluation, after Hu, Motik and Horrocks, "Modular
 * Materialisation of Datalog Programs", AAAI 2019.
 *
 * <p>Whatever else derives such a predicate is redirected to a relation of edges. The predicate is
 * then the closure of the edges, found by a linear rule, or by connected components if it is also
 * symmetric.
 *
 * <p>It takes changes of clauses, and hands on changes of clauses that derive the same triples.
 * When a predicate takes another {@link EdgeForm}, only the clauses that derive or copy that
 * predicate are written again.
 */
public final class Closures {

  /** Takes changes of a multiset of clauses, each with the rule that it comes from. */
  public interface Sink {
    void edit(Clause clause, StatedRule source, boolean adding);
  }

  private final Sink sink;
  private final Map<Value, PropertyRole> roles = new LinkedHashMap<>();
  private final RoleHierarchy hierarchy = new RoleHierarchy();
  private final Set<PropertyRole> withEdges = new LinkedHashSet<>();

  /** The clauses whose heads have a variable predicate, each with those that stand in for it. */
  private final Map<SourcedClause, List<Clause>> open = new LinkedHashMap<>();

  private Set<SourcedClause> outdated = new LinkedHashSet<>();
  private List<PropertyRole> maybeUnused = new ArrayList<>();
  private boolean enabled;
  private boolean hadOpenHeads;

  public Closures(Sink sink) {
    this.sink = sink;
  }

  /** Whether it is the clause that puts one more edge before a path. */
  public static boolean isStep(Clause clause) {
    Value predicate =
        clause instanceof Clause.Plain plain && plain.body().size() == 4
            ? ClauseShapes.predicate(plain.head())
            : null;
    return predicate != null && clause.equals(EdgeClauses.step(predicate));
  }

  /** Adds a clause that this source has not given yet, or removes one that it has. */
  public void edit(Clause clause, StatedRule source, boolean adding) {
    if (!(clause instanceof Clause.Plain plain)
        || (ClauseShapes.predicate(plain.head()) == null
            && !ClauseShapes.hasVariablePredicate(plain.head()))) {
      sink.edit(clause, source, adding);
      return;
    }

    SourcedClause sourced = new SourcedClause(plain, source);
    PropertyRole role = role(plain.head());
    if (role != null) {
      noteShape(sourced, role, adding);
    }
    if (adding) {
      writers(role).put(sourced, List.of());
      outdated.add(sourced);
    } else {
      requireNonNull(writers(role).remove(sourced)).forEach(each -> sink.edit(each, source, false));
      outdated.remove(sourced);
    }
  }

  /**
   * Hands on what is left of the changes. Unless {@code dedicated}, all clauses stay as they are.
   */
  public void settle(boolean dedicated) {
    for (PropertyRole role : hierarchy.settle()) {
      outdate(role);
      if (role.form == null) {
        withEdges.remove(role);
      } else {
        withEdges.add(role);
      }
    }
    if (dedicated != enabled || hadOpenHeads == open.isEmpty()) {
      withEdges.forEach(this::outdate);
      outdated.addAll(open.keySet());
      enabled = dedicated;
      hadOpenHeads = !open.isEmpty();
    }

    outdated.forEach(this::rewrite);
    outdated = new LinkedHashSet<>();
    for (PropertyRole role : maybeUnused) {
      if (role.writers.isEmpty() && role.upward.isEmpty()) {
        roles.remove(role.predicate);
      }
    }
    maybeUnused = new ArrayList<>();
  }

  private void noteShape(SourcedClause sourced, PropertyRole role, boolean adding) {
    Atom included = ClauseShapes.included(sourced.clause());
    if (included != null) {
      PropertyRole sub = requireNonNull(role(included));
      hierarchy.edit(
          new RoleInclusion(sub, role, ClauseShapes.inverts(sourced.clause(), included), sourced),
          adding);
      maybeUnused.add(sub);
    } else if (ClauseShapes.isTransitivity(sourced.clause())) {
      hierarchy.editTransitivity(role, adding);
    }
    maybeUnused.add(role);
  }

  private void outdate(PropertyRole role) {
    outdated.addAll(role.writers.keySet());
    role.upward.forEach(inclusion -> outdated.add(inclusion.by()));
  }

  private void rewrite(SourcedClause sourced) {
    PropertyRole role = role(sourced.clause().head());
    List<Clause> now = standIns(sourced.clause(), role);
    List<Clause> before = requireNonNull(writers(role).put(sourced, now));
    if (!now.equals(before)) {
      now.forEach(clause -> sink.edit(clause, sourced.source(), true));
      before.forEach(clause -> sink.edit(clause, sourced.source(), false));
    }
  }

  private List<Clause> standIns(Clause.Plain clause, @Nullable PropertyRole role) {
    if (!enabled) {
      return List.of(clause);
    } else if (role == null) {
      return List.of(clause, EdgeClauses.finder(clause));
    } else if (role.form == null) {
      return List.of(clause);
    }

    EdgeClauses clauses = new EdgeClauses(role.predicate, role.form, hadOpenHeads);
    Atom included = ClauseShapes.included(clause);
    EdgeForm sub = included == null ? null : requireNonNull(role(included)).form;
    if (included != null && sub != null) {
      return clauses.forInclusion(clause, ClauseShapes.inverts(clause, included), sub);
    }
    return ClauseShapes.isTransitivity(clause)
        ? clauses.forTransitivity()
        : clauses.forOther(clause);
  }

  private Map<SourcedClause, List<Clause>> writers(@Nullable PropertyRole role) {
    return role == null ? open : role.writers;
  }

  private @Nullable PropertyRole role(Atom atom) {
    Value predicate = ClauseShapes.predicate(atom);
    return predicate == null ? null : roles.computeIfAbsent(predicate, PropertyRole::new);
  }
}
