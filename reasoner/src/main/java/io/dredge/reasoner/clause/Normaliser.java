package io.dredge.reasoner.clause;

import io.dredge.reasoner.rule.Aggregate;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Relation;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Splits heads, and moves compound negations and aggregates into relations of their own. Such a
 * relation is named after its condition.
 */
public final class Normaliser {
  private static final String MEMBERS = "members ";
  private static final String RESULTS = "results ";

  private final List<Clause> clauses = new ArrayList<>(1);

  private Normaliser() {}

  /** The distinct clauses of a rule. */
  public static List<Clause> clauses(Rule rule) {
    Normaliser normaliser = new Normaliser();
    List<Condition> body = normaliser.body(rule.body());
    List<Clause> clauses = normaliser.clauses;
    rule.head().forEach(head -> clauses.add(new Clause.Plain(head, body)));
    return clauses.size() == 1 ? clauses : clauses.stream().distinct().toList();
  }

  /** Whether the atom is for the matches that an aggregate groups. */
  public static boolean isMembers(Atom atom) {
    return isHidden(atom, MEMBERS);
  }

  /** Whether the atom stands for an aggregate. */
  public static boolean isResults(Atom atom) {
    return isHidden(atom, RESULTS);
  }

  private static boolean isHidden(Atom atom, String prefix) {
    return atom.relation().kind() == Relation.Kind.HIDDEN
        && atom.relation().name().startsWith(prefix);
  }

  /** The conditions of the result stand at the same positions as those they replace. */
  private List<Condition> body(List<Condition> conditions) {
    List<Condition> body = new ArrayList<>(conditions);
    body.replaceAll(
        condition -> {
          if (condition instanceof Negation negation) {
            return negation(negation);
          }
          return condition instanceof Aggregate aggregate ? aggregate(aggregate) : condition;
        });
    return List.copyOf(body);
  }

  private Negation negation(Negation negation) {
    if (negation.atoms().size() == 1 && negation.local().isEmpty()) {
      return negation;
    }
    Atom witness = atom("witness " + negation, negation.needs());
    clauses.add(new Clause.Plain(witness, List.copyOf(negation.atoms())));
    return new Negation(List.of(), List.of(witness));
  }

  private Atom aggregate(Aggregate aggregate) {
    Set<Variable> variables = new LinkedHashSet<>();
    aggregate.body().forEach(condition -> variables.addAll(condition.binds()));
    Atom members = atom(MEMBERS + aggregate, variables);
    List<Variable> columns = new ArrayList<>(aggregate.group());
    aggregate.results().forEach(result -> columns.add(result.variable()));
    Atom results = atom(RESULTS + aggregate, columns);
    clauses.add(new Clause.Plain(members, body(aggregate.body())));
    clauses.add(new Clause.Grouping(results, members, aggregate));
    return results;
  }

  private static Atom atom(String name, Collection<Variable> variables) {
    return Atom.hidden(name, variables.toArray(Term[]::new));
  }
}
