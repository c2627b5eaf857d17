package io.dredge.sail.naive;

import io.dredge.query.algebra.Expr;
import io.dredge.reasoner.expression.Functions;
import io.dredge.reasoner.expression.Operand;
import io.dredge.reasoner.expression.Surroundings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/**
 * The value of an expression in a row; null is an error. The forms that outlive errors are written
 * out here, and the rest is the function library's.
 */
record NaiveExpressions(NaivePatterns patterns, NaiveRow row) {
  private static final Surroundings SURROUNDINGS = new Surroundings(false, null, () -> {}, null);
  private static final Map<String, Operand<Value[]>> COMPILED = new ConcurrentHashMap<>();

  @Nullable Value value(Expr expression) {
    if (expression instanceof Expr.Node node) {
      return row.get(node);
    } else if (expression instanceof Expr.Exists exists) {
      NaivePatterns inner = patterns.fixing(row);
      return literal(!inner.join(List.of(row), inner.evaluate(exists.pattern())).isEmpty());
    } else if (expression instanceof Expr.Arithmetic chain) {
      Value result = value(chain.operands().get(0));
      for (int i = 0; i < chain.operators().size(); i++) {
        result = call(chain.operators().get(i), result, value(chain.operands().get(i + 1)));
      }
      return result;
    }
    Expr.Call call = (Expr.Call) expression;
    Value[] values = call.arguments().stream().map(this::value).toArray(Value[]::new);
    return switch (call.function()) {
      // Requests only ask whether it is below 2. Still, the planner must not move it.
      case "RAND" -> SimpleValueFactory.getInstance().createLiteral(0.5);
      case "BOUND" -> literal(values[0] != null);
      case "COALESCE" -> Arrays.stream(values).filter(Objects::nonNull).findFirst().orElse(null);
      case "IF" -> not(values[0]) == null ? null : values[isTrue(values[0]) ? 1 : 2];
      case "||" -> any(Arrays.stream(values));
      case "&&" -> not(any(Arrays.stream(values).map(NaiveExpressions::not)));
      case "IN" -> in(values);
      case "NOT IN" -> not(in(values));
      default -> call(call.function(), values);
    };
  }

  private static @Nullable Value in(Value[] values) {
    return any(Arrays.stream(values).skip(1).map(member -> call("=", values[0], member)));
  }

  private static @Nullable Value any(Stream<@Nullable Value> operands) {
    List<@Nullable Value> all = operands.toList();
    if (all.stream().anyMatch(NaiveExpressions::isTrue)) {
      return literal(true);
    }
    return all.stream().anyMatch(each -> not(each) == null) ? null : literal(false);
  }

  private static @Nullable Value not(@Nullable Value value) {
    return call("!", value);
  }

  static boolean isTrue(@Nullable Value value) {
    return literal(false).equals(not(value));
  }

  private static Value literal(boolean truth) {
    return SimpleValueFactory.getInstance().createLiteral(truth);
  }

  /** Applies a function to which an error in any argument is an error. */
  static @Nullable Value call(String function, @Nullable Value... arguments) {
    if (Arrays.asList(arguments).contains(null)) {
      return null;
    }
    return COMPILED
        .computeIfAbsent(
            function + arguments.length,
            key -> {
              List<Operand<Value[]>> operands =
                  IntStream.range(0, arguments.length)
                      .<Operand<Value[]>>mapToObj(i -> values -> values[i])
                      .toList();
              return Functions.compile(function, operands, SURROUNDINGS);
            })
        .apply(arguments);
  }
}
