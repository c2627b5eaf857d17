package io.dredge.reasoner.clause;

import io.dredge.reasoner.rule.Aggregate;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.store.control.Cancellation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Splits heads, and moves compound negations and aggregates into relations of their own. Such a
 * relation is named after its condition.
 */
public final class Normaliser {
  private final Map<Clause, StatedRule> clauses = new LinkedHashMap<>();

  private Normaliser() {}

  /** The distinct clauses of the rules, each with the first rule that gave it. */
  public static Map<Clause, StatedRule> clauses(List<StatedRule> rules) {
    Normaliser normaliser = new Normaliser();
    for (StatedRule rule : rules) {
      Cancellation.check();
      List<Condition> body = normaliser.body(rule.rule().body(), rule);
      rule.rule()
          .head()
          .forEach(head -> normaliser.clauses.putIfAbsent(new Clause.Plain(head, body), rule));
    }
    return normaliser.clauses;
  }

  /** The conditions of the result stand at the same positions as those they replace. */
  private List<Condition> body(List<Condition> conditions, StatedRule source) {
    List<Condition> body = new ArrayList<>(conditions);
    body.replaceAll(
        condition -> {
          if (condition instanceof Negation negation) {
            return negation(negation, source);
          }
          return condition instanceof Aggregate aggregate
              ? aggregate(aggregate, source)
              : condition;
        });
    return body;
  }

  private Negation negation(Negation negation, StatedRule source) {
    if (negation.atoms().size() == 1 && negation.local().isEmpty()) {
      return negation;
    }
    Atom witness = atom("witness " + negation, negation.needs());
    clauses.putIfAbsent(new Clause.Plain(witness, List.copyOf(negation.atoms())), source);
    return new Negation(List.of(), List.of(witness));
  }

  private Atom aggregate(Aggregate aggregate, StatedRule source) {
    Set<Variable> variables = new LinkedHashSet<>();
    aggregate.body().forEach(condition -> variables.addAll(condition.binds()));
    Atom members = atom("members " + aggregate, variables);
    List<Variable> columns = new ArrayList<>(aggregate.group());
    aggregate.results().forEach(result -> columns.add(result.variable()));
    Atom results = atom("results " + aggregate, columns);
    clauses.putIfAbsent(new Clause.Plain(members, body(aggregate.body(), source)), source);
    clauses.putIfAbsent(new Clause.Grouping(results, members, aggregate), source);
    return results;
  }

  private static Atom atom(String name, Collection<Variable> variables) {
    return Atom.hidden(name, variables.toArray(Term[]::new));
  }
}
