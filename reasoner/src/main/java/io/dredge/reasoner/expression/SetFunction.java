package io.dredge.reasoner.expression;

import io.dredge.reasoner.rule.Aggregation;
import java.util.List;
import java.util.Locale;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** The aggregate functions. The result is the same term in whatever order the members come. */
public final class SetFunction {

  private SetFunction() {}

  /** Null if SUM or AVG meets what is not a number, or if MIN or MAX has no member. */
  public static @Nullable Value apply(Aggregation.Kind kind, List<Value> members) {
    return switch (kind) {
      case COUNT -> Literals.integer(members.size());
      case SUM -> sum(members).total();
      case AVG -> sum(members).average();
      case MIN -> extreme(members, -1);
      case MAX -> extreme(members, 1);
    };
  }

  private static Sum sum(List<Value> members) {
    Sum sum = new Sum();
    members.forEach(sum::add);
    return sum;
  }

  /** Of members with one value, it is the first in the order of their terms. */
  private static @Nullable Value extreme(List<Value> members, int direction) {
    Value best = null;
    SortKey bestPlace = SortKey.of(null);
    for (Value member : members) {
      SortKey place = SortKey.of(member);
      int order = direction * place.compareTo(bestPlace);
      if (best == null || order > 0 || (order == 0 && key(member).compareTo(key(best)) < 0)) {
        best = member;
        bestPlace = place;
      }
    }
    return best;
  }

  /** Equal for equal terms, and only for them. */
  static String key(Value value) {
    if (!(value instanceof Literal literal)) {
      return (value.isIRI() ? "I" : "B") + value.stringValue();
    }
    String tag =
        literal
            .getLanguage()
            .map(language -> "@" + language.toLowerCase(Locale.ROOT))
            .orElseGet(() -> "^" + literal.getDatatype().stringValue());
    return "L" + tag.length() + tag + literal.getLabel();
  }
}
