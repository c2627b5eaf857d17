package io.dredge.reasoner.expression;

import io.dredge.reasoner.rule.Aggregation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.MathExpr.MathOp;
import org.eclipse.rdf4j.query.algebra.evaluation.util.ValueComparator;
import org.jspecify.annotations.Nullable;

/** The aggregate functions. The result is the same term in whatever order the members come. */
public final class SetFunction {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private SetFunction() {}

  /** Null if SUM or AVG meets what is not a number, or if MIN or MAX has no member. */
  public static @Nullable Value apply(Aggregation.Kind kind, List<Value> members) {
    return switch (kind) {
      case COUNT -> integer(members.size());
      case SUM -> total(members, 1, false);
      case AVG -> members.isEmpty() ? integer(0) : total(members, members.size(), true);
      case MIN -> extreme(members, -1);
      case MAX -> extreme(members, 1);
    };
  }

  private static Literal integer(int value) {
    return VALUES.createLiteral(BigInteger.valueOf(value));
  }

  /** Adds exactly and rounds once, since floating-point addition is not associative. */
  private static @Nullable Value total(List<Value> members, int divisor, boolean divide) {
    BigDecimal sum = BigDecimal.ZERO;
    double nonFinite = 0;
    Set<CoreDatatype.XSD> types = EnumSet.noneOf(CoreDatatype.XSD.class);
    try {
      for (Value member : members) {
        CoreDatatype.XSD type = Maths.type(member);
        types.add(type);
        if (type.isFloatingPointDatatype() && !Double.isFinite(Maths.real(member))) {
          nonFinite += Maths.real(member);
        } else {
          sum = sum.add(Maths.exact(member));
        }
      }
    } catch (QueryEvaluationException | NumberFormatException e) {
      return null;
    }
    if (types.contains(CoreDatatype.XSD.DOUBLE) || types.contains(CoreDatatype.XSD.FLOAT)) {
      BigDecimal exact =
          divide ? sum.divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128) : sum;
      return types.contains(CoreDatatype.XSD.DOUBLE)
          ? VALUES.createLiteral(nonFinite == 0 ? exact.doubleValue() : nonFinite)
          : VALUES.createLiteral(nonFinite == 0 ? exact.floatValue() : (float) nonFinite);
    }
    Literal total =
        types.contains(CoreDatatype.XSD.DECIMAL)
            ? VALUES.createLiteral(sum)
            : VALUES.createLiteral(sum.toBigInteger());
    return divide ? Maths.compute(total, integer(divisor), MathOp.DIVIDE) : total;
  }

  /**
   * The order of ORDER BY has ties, and is not even transitive across datatypes, so the members are
   * always met in the order of their terms.
   */
  private static @Nullable Value extreme(List<Value> members, int direction) {
    Map<String, Value> byTerm = new TreeMap<>();
    members.forEach(member -> byTerm.put(key(member), member));
    ValueComparator order = new ValueComparator();
    order.setStrict(false);
    Value best = null;
    for (Value member : byTerm.values()) {
      if (best == null || Integer.signum(order.compare(member, best)) == direction) {
        best = member;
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
