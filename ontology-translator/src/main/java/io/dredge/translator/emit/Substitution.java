package io.dredge.translator.emit;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import java.util.Map;

/** Replaces variables by terms. */
public record Substitution(Map<Variable, Term> terms) {
  public Term apply(Term term) {
    return term instanceof Variable variable ? terms.getOrDefault(variable, term) : term;
  }

  public Atom apply(Atom atom) {
    return new Atom(atom.relation(), atom.terms().stream().map(this::apply).toList());
  }

  public Expression apply(Expression expression) {
    return expression instanceof Call call
        ? new Call(call.function(), call.arguments().stream().map(this::apply).toList())
        : apply((Term) expression);
  }
}
