package io.dredge.reasoner.compile;

import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Term;
import io.dredge.store.term.Ids;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tests that ids answer by themselves. Equality reasoning runs these on every rule instance. */
final class TermTests {
  private TermTests() {}

  /** Null if the expression needs the text of a term. */
  static @Nullable Predicate<int[]> compile(Expression expression, Registers registers) {
    if (!(expression instanceof Call call)) {
      return null;
    }
    List<Expression> arguments = call.arguments();
    if (arguments.stream().allMatch(Term.class::isInstance)) {
      return onTerms(
          call.function(), registers.of(arguments.stream().map(Term.class::cast).toList()));
    }
    List<Predicate<int[]>> parts = new ArrayList<>();
    for (Expression argument : arguments) {
      Predicate<int[]> part = compile(argument, registers);
      if (part == null) {
        return null;
      }
      parts.add(part);
    }
    return switch (call.function()) {
      case "!" -> parts.get(0).negate();
      case "&&" -> parts.stream().reduce(Predicate::and).orElseThrow();
      case "||" -> parts.stream().reduce(Predicate::or).orElseThrow();
      default -> null;
    };
  }

  private static @Nullable Predicate<int[]> onTerms(String function, int[] at) {
    return switch (function) {
      case "SAMETERM" -> values -> values[at[0]] == values[at[1]];
      case "ISLITERAL" -> values -> Ids.isLiteral(values[at[0]]);
      case "ISBLANK" -> values -> Ids.isBlank(values[at[0]]);
      case "ISIRI", "ISURI" -> values -> Ids.isIri(values[at[0]]) || Ids.isHidden(values[at[0]]);
      default -> null;
    };
  }
}
