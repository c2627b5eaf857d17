package io.dredge.sail.naive;

import com.google.common.collect.Iterables;
import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/** Grouping and the set functions of section 18.5.1. */
record NaiveGroups(NaivePatterns patterns) {
  List<NaiveRow> evaluate(Op.Group op) {
    Map<NaiveRow, List<NaiveRow>> groups = new LinkedHashMap<>();
    if (op.keys().isEmpty()) {
      groups.put(NaiveRow.EMPTY, new ArrayList<>());
    }
    // Only the keys are the same variables inside and outside, as (SUM(?x) AS ?x) shows.
    NaiveGroups inside =
        new NaiveGroups(patterns.fixing(patterns.fixed().only(op.keys()::contains)));
    for (NaiveRow row : inside.patterns.evaluate(op.input())) {
      groups.computeIfAbsent(row.only(op.keys()::contains), key -> new ArrayList<>()).add(row);
    }
    List<NaiveRow> rows = new ArrayList<>();
    groups.forEach(
        (key, members) -> {
          NaiveRow row = key;
          for (Op.Aggregate aggregate : op.aggregates()) {
            row = row.and(aggregate.result(), inside.value(aggregate, members));
          }
          rows.add(row);
        });
    return rows;
  }

  private @Nullable Value value(Op.Aggregate aggregate, List<NaiveRow> rows) {
    Expr argument = aggregate.argument();
    if (argument == null) {
      return integer(
          aggregate.distinct()
              ? rows.stream().map(row -> row.only(each -> !each.isHidden())).distinct().count()
              : rows.size());
    }
    Collection<@Nullable Value> found =
        aggregate.distinct() ? new LinkedHashSet<>() : new ArrayList<>();
    rows.forEach(row -> found.add(patterns.value(argument, row)));
    boolean failed = found.removeIf(Objects::isNull) && !(argument instanceof Var);
    List<Value> members = List.copyOf(found);
    return switch (aggregate.function()) {
      case "COUNT" -> integer(members.size());
      case "SUM" -> failed ? null : sum(members);
      case "AVG" -> failed ? null : average(members);
      case "MIN" -> only(Iterables.getFirst(NaiveOrder.classes(members), Set.of()));
      case "MAX" -> only(Iterables.getLast(NaiveOrder.classes(members), Set.of()));
      case "SAMPLE" -> only(new HashSet<>(members));
      case "GROUP_CONCAT" -> failed ? null : concatenation(members, aggregate.separator());
      default -> throw new IllegalArgumentException(aggregate.function());
    };
  }

  private static @Nullable Value sum(List<Value> members) {
    Value total = integer(0);
    for (Value member : members) {
      total = NaiveExpressions.call("+", total, member);
    }
    // Floating-point sums depend on their order, unless no step rounds.
    if (total instanceof Literal sum
        && Set.of(XSD.DOUBLE, XSD.FLOAT).contains(sum.getDatatype())
        && members.stream()
            .anyMatch(each -> Math.abs(((Literal) each).doubleValue() * 64 % 1) > 0)) {
      throw Undecided.open();
    }
    return total;
  }

  private static @Nullable Value average(List<Value> members) {
    return members.isEmpty()
        ? integer(0)
        : NaiveExpressions.call("/", sum(members), integer(members.size()));
  }

  /** In any order, so requests ask only for its length. */
  private static @Nullable Value concatenation(List<Value> members, String separator) {
    return members.stream().anyMatch(Value::isBNode)
        ? null
        : Values.literal(
            members.stream().map(Value::stringValue).collect(Collectors.joining(separator)));
  }

  private static @Nullable Value only(Set<Value> candidates) {
    if (candidates.size() > 1) {
      throw Undecided.open();
    }
    return Iterables.getFirst(candidates, null);
  }

  private static Value integer(long number) {
    return SimpleValueFactory.getInstance().createLiteral(Long.toString(number), XSD.INTEGER);
  }
}
