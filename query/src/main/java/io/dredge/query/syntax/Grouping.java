package io.dredge.query.syntax;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Parts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The aggregates of one query, and the variables that it uses outside them (section 18.2.4.1). */
final class Grouping {
  /** A variable, and where it stands in the text. */
  record Use(Var variable, int offset) {}

  private final TermGrammar terms;
  private final List<Op.Aggregate> aggregates = new ArrayList<>();
  private final Map<String, Var> results = new HashMap<>();
  private List<Use> uses = new ArrayList<>();

  Grouping(TermGrammar terms) {
    this.terms = terms;
  }

  List<Op.Aggregate> aggregates() {
    return List.copyOf(aggregates);
  }

  boolean hasAggregates() {
    return !aggregates.isEmpty();
  }

  void use(Var variable, int offset) {
    uses.add(new Use(variable, offset));
  }

  /** The uses since the last call. */
  List<Use> takeUses() {
    if (uses.isEmpty()) {
      return List.of();
    }
    List<Use> taken = uses;
    uses = new ArrayList<>();
    return taken;
  }

  /**
   * The variable that takes an aggregate's result.
   *
   * @param text aggregates with the same one are computed once; null for one that must not be
   *     shared
   */
  Var aggregate(
      @Nullable String text,
      String function,
      boolean distinct,
      @Nullable Expr argument,
      String separator) {
    Var result = text == null ? null : results.get(text);
    if (result == null) {
      result = Var.hidden(terms.freshLabel());
      aggregates.add(new Op.Aggregate(result, function, distinct, argument, separator));
      if (text != null) {
        results.put(text, result);
      }
    }
    return result;
  }

  /** The expression with a sample in place of each variable that the groups have lost. */
  Expr sampled(Expr expression, Predicate<String> lost) {
    if (expression instanceof Var variable && lost.test(variable.name())) {
      return aggregate(variable.name(), "SAMPLE", false, variable, " ");
    }
    List<Expr> before = Parts.arguments(expression);
    if (before.isEmpty()) {
      return expression;
    }
    Expr[] after = new Expr[before.size()];
    for (int i = 0; i < after.length; i++) {
      after[i] = sampled(before.get(i), lost);
    }
    return expression instanceof Expr.Arithmetic chain
        ? new Expr.Arithmetic(List.of(after), chain.operators())
        : Expr.Call.of(((Expr.Call) expression).function(), after);
  }
}
