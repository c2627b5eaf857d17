package io.dredge.query.rdf4j;

import io.dredge.query.algebra.Expr;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/** What the names in one tree stand for. A pattern is converted before what reads its variables. */
final class Naming {
  private final Set<String> anonymous = new HashSet<>();
  private int made;
  private @Nullable String base;

  /** A place in a pattern. */
  Expr.Node place(Var variable) {
    if (variable.isAnonymous()) {
      anonymous.add(variable.getName());
    }
    return node(variable);
  }

  Expr.Node node(Var variable) {
    return variable.hasValue() ? new Expr.Const(variable.getValue()) : variable(variable.getName());
  }

  Expr.Var variable(String name) {
    return anonymous.contains(name) ? Expr.Var.hidden(name) : new Expr.Var(name);
  }

  Expr.Var fresh() {
    return Expr.Var.hidden("." + made++);
  }

  /** RDF4J keeps the base in each call of {@code IRI}. */
  void meetBase(@Nullable String iri) {
    base = base == null ? iri : base;
  }

  @Nullable String base() {
    return base;
  }

  static QueryEvaluationException refusal(QueryModelNode node) {
    return new QueryEvaluationException(
        "Dredge cannot evaluate RDF4J's "
            + node.getClass().getSimpleName()
            + " where this query has it");
  }
}
