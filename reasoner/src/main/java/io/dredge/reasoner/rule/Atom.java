package io.dredge.reasoner.rule;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A pattern over one relation. */
public record Atom(Relation relation, List<Term> terms) implements Condition {
  public Atom {
    terms = List.copyOf(terms);
    if (terms.size() != relation.arity()) {
      throw new IllegalArgumentException(relation + " cannot take " + terms.size() + " terms");
    }
  }

  public static Atom triple(Term subject, Term predicate, Term object) {
    return new Atom(Relation.TRIPLES, List.of(subject, predicate, object));
  }

  /** An atom of a relation that users cannot name. */
  public static Atom hidden(String name, Term... terms) {
    return new Atom(new Relation(Relation.Kind.HIDDEN, name, terms.length), List.of(terms));
  }

  @Override
  public Set<Variable> needs() {
    return Set.of();
  }

  @Override
  public Set<Variable> binds() {
    Set<Variable> variables = new LinkedHashSet<>();
    for (Term term : terms) {
      if (term instanceof Variable variable) {
        variables.add(variable);
      }
    }
    return variables;
  }
}
