package io.dredge.sail.naive;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** A solution mapping. */
record NaiveRow(Map<Var, Value> bindings) {
  static final NaiveRow EMPTY = new NaiveRow(Map.of());

  /** Null for a variable that is unbound. */
  @Nullable Value get(Expr.Node node) {
    return node instanceof Const constant ? constant.value() : bindings.get(node);
  }

  /**
   * This row with the node standing for the value, or null if it stands for another. A null value
   * binds nothing.
   */
  @Nullable NaiveRow and(Expr.Node node, @Nullable Value value) {
    Value present = get(node);
    if (value == null || present != null) {
      return value == null || value.equals(present) ? this : null;
    }
    return merge(new NaiveRow(Map.of((Var) node, value)));
  }

  NaiveRow merge(NaiveRow compatible) {
    Map<Var, Value> both = new HashMap<>(bindings);
    both.putAll(compatible.bindings);
    return new NaiveRow(both);
  }

  NaiveRow only(Predicate<Var> kept) {
    Map<Var, Value> some = new HashMap<>(bindings);
    some.keySet().removeIf(kept.negate());
    return new NaiveRow(some);
  }

  @Override
  public String toString() {
    return bindings.entrySet().stream()
        .map(each -> "?" + each.getKey().name() + "=" + RandomQuads.text(each.getValue()))
        .sorted()
        .collect(Collectors.joining(" ", "{", "}"));
  }
}
