package io.dredge.reasoner.expression;

import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** The six operators that compare. */
enum ComparisonOperator {
  EQUAL("="),
  NOT_EQUAL("!="),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">=");

  // Beside -1, 0 and 1, two terms stand in one of these relations.

  /** One is NaN, so only {@code !=} holds. */
  static final int UNORDERED = 2;

  /** They differ, and to order them is an error. */
  static final int UNEQUAL = 3;

  /** They are one term, and to order them is an error. */
  static final int SAME = 4;

  /** Every operator is an error. */
  static final int UNKNOWN = 5;

  /** They are two of a string, a number and a date. */
  private static final int UNLIKE = 6;

  final String symbol;

  ComparisonOperator(String symbol) {
    this.symbol = symbol;
  }

  <R> Operand<R> compile(List<Operand<R>> operands, Surroundings surroundings) {
    Operand<R> left = operands.get(0);
    Operand<R> right = operands.get(1);
    boolean ordersResources = surroundings.ordersResources();
    if (this == EQUAL || this == NOT_EQUAL) {
      return row -> {
        Value equal = equal(left.apply(row), right.apply(row), surroundings);
        return equal == null || this == EQUAL ? equal : Logic.of(equal == Logic.FALSE);
      };
    }

    return row -> {
      Value a = left.apply(row);
      Value b = right.apply(row);
      if (a == null || b == null) {
        return null;
      }
      int order =
          ordersResources && a.isResource() && b.isResource()
              ? SortKey.of(a).compareTo(SortKey.of(b))
              : relation(a, b);
      return order > UNORDERED ? null : Logic.of(order != UNORDERED && accepts(order));
    };
  }

  private boolean accepts(int order) {
    if (order == 0) {
      return this == AT_MOST || this == AT_LEAST;
    }
    return (order < 0) == (this == LESS || this == AT_MOST);
  }

  static @Nullable Value equal(
      @Nullable Value left, @Nullable Value right, Surroundings surroundings) {
    if (left == null || right == null) {
      return null;
    } else if (Strings.isSimple(left) && Strings.isSimple(right)) {
      return Logic.of(left.stringValue().equals(right.stringValue()));
    }
    int relation = relation(left, right);
    return relation == UNKNOWN || (relation == UNLIKE && !surroundings.ordersResources())
        ? null
        : Logic.of(relation == 0 || relation == SAME);
  }

  private static int relation(Value left, Value right) {
    if (!left.isLiteral() || !right.isLiteral()) {
      return left.equals(right) ? SAME : UNEQUAL;
    }
    Value a = Literals.parsed(left);
    Value b = Literals.parsed(right);
    if (a instanceof Numeral x && b instanceof Numeral y) {
      return order(x, y);
    } else if (a instanceof Moment x && b instanceof Moment y) {
      return x.order(y);
    } else if (a instanceof Span x && b instanceof Span y) {
      return x.order(y);
    } else if (Strings.isSimple(a) && Strings.isSimple(b)) {
      return Integer.signum(Strings.compare(a.stringValue(), b.stringValue()));
    }
    Value p = Logic.booleanValue(a);
    Value q = Logic.booleanValue(b);
    if (p != null && q != null) {
      return Boolean.compare(p == Logic.TRUE, q == Logic.TRUE);
    } else if (a.equals(b)) {
      return SAME;
    } else if (Strings.isTagged(a) || Strings.isTagged(b)) {
      return UNEQUAL;
    }
    return isKnown(a) && isKnown(b) ? UNLIKE : UNKNOWN;
  }

  private static int order(Numeral a, Numeral b) {
    int rank = Math.max(a.rank, b.rank);
    if (rank < Numeral.FLOAT) {
      return a.compareExactly(b);
    }
    double x = a.promoted(rank);
    double y = b.promoted(rank);
    if (x == y) {
      return 0;
    }
    return x < y ? -1 : x > y ? 1 : UNORDERED;
  }

  private static boolean isKnown(Value parsed) {
    return parsed instanceof Numeral || parsed instanceof Moment || Strings.isSimple(parsed);
  }
}
