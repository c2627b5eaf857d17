package io.dredge.reasoner.maintenance;

import io.dredge.reasoner.rule.Aggregate;
import io.dredge.reasoner.rule.Aggregation;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Filter;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Relation;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;

/**
 * Matches rule bodies against a set of facts by trying everything, straight from the definitions.
 */
final class NaiveMatching {
  record Fact(Relation relation, List<Value> terms) {}

  private final Set<Fact> facts;

  NaiveMatching(Set<Fact> facts) {
    this.facts = facts;
  }

  /** The conditions must stand in an order that binds each variable before it is read. */
  List<Map<Variable, Value>> matches(List<? extends Condition> body, Map<Variable, Value> start) {
    List<Map<Variable, Value>> rows = List.of(start);
    for (Condition condition : body) {
      rows = rows.stream().flatMap(row -> extend(condition, row)).toList();
    }
    return rows;
  }

  static Value evaluate(Expression expression, Map<Variable, Value> row) {
    if (expression instanceof Constant constant) {
      return constant.value();
    }
    if (!(expression instanceof Call call)) {
      return row.get(expression);
    }
    List<Value> arguments =
        call.arguments().stream().map(argument -> evaluate(argument, row)).toList();
    if (arguments.contains(null)) {
      return null;
    }
    if (call.function().equals("SAMETERM")) {
      return Values.literal(arguments.get(0).equals(arguments.get(1)));
    }
    if (!arguments.stream().allMatch(Value::isLiteral)) {
      return null;
    }
    return switch (call.function()) {
      case "!" -> Values.literal(!((Literal) arguments.get(0)).booleanValue());
      case "+" -> integer(number(arguments.get(0)) + number(arguments.get(1)));
      case "<" -> Values.literal(number(arguments.get(0)) < number(arguments.get(1)));
      default -> throw new AssertionError(call);
    };
  }

  private Stream<Map<Variable, Value>> extend(Condition condition, Map<Variable, Value> row) {
    if (condition instanceof Atom atom) {
      return facts.stream()
          .filter(fact -> fact.relation().equals(atom.relation()))
          .flatMap(fact -> unify(atom.terms(), fact.terms(), row));
    }
    if (condition instanceof Filter filter) {
      return Values.literal(true).equals(evaluate(filter.expression(), row))
          ? Stream.of(row)
          : Stream.empty();
    }
    if (condition instanceof Bind bind) {
      Value value = evaluate(bind.expression(), row);
      return value == null ? Stream.empty() : unify(List.of(bind.variable()), List.of(value), row);
    }
    if (condition instanceof Negation negation) {
      Map<Variable, Value> outer = new HashMap<>(row);
      negation.local().forEach(outer::remove);
      return matches(negation.atoms(), outer).isEmpty() ? Stream.of(row) : Stream.empty();
    }
    Aggregate aggregate = (Aggregate) condition;
    return matches(aggregate.body(), Map.of()).stream()
        .collect(
            Collectors.groupingBy(member -> aggregate.group().stream().map(member::get).toList()))
        .entrySet()
        .stream()
        .flatMap(
            group -> {
              List<Term> variables = new ArrayList<>(aggregate.group());
              List<Value> values = new ArrayList<>(group.getKey());
              for (Aggregation result : aggregate.results()) {
                variables.add(result.variable());
                values.add(total(result, group.getValue()));
              }
              return values.contains(null) ? Stream.empty() : unify(variables, values, row);
            });
  }

  private static Value total(Aggregation result, List<Map<Variable, Value>> members) {
    if (result.argument() == null) {
      return integer(members.size());
    }
    Stream<Value> values =
        members.stream()
            .map(member -> evaluate(result.argument(), member))
            .filter(Objects::nonNull);
    values = result.distinct() ? values.distinct() : values;
    return switch (result.kind()) {
      case COUNT -> integer(values.count());
      case SUM -> integer(values.mapToLong(NaiveMatching::number).sum());
      case MAX -> values.max(Comparator.comparingLong(NaiveMatching::number)).orElse(null);
      default -> throw new AssertionError(result);
    };
  }

  private static Stream<Map<Variable, Value>> unify(
      List<Term> terms, List<Value> values, Map<Variable, Value> row) {
    Map<Variable, Value> extended = new HashMap<>(row);
    for (int i = 0; i < terms.size(); i++) {
      if (terms.get(i) instanceof Variable variable) {
        extended.putIfAbsent(variable, values.get(i));
      }
      if (!values.get(i).equals(evaluate(terms.get(i), extended))) {
        return Stream.empty();
      }
    }
    return Stream.of(extended);
  }

  private static long number(Value value) {
    return ((Literal) value).longValue();
  }

  private static Value integer(long number) {
    return Values.literal(BigInteger.valueOf(number));
  }
}
