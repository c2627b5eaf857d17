package io.dredge.reasoner.expression;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.MathExpr.MathOp;
import org.eclipse.rdf4j.query.algebra.evaluation.util.XMLDatatypeMathUtil;
import org.jspecify.annotations.Nullable;

/** XPath's arithmetic on dates, times and durations, which here takes any xsd:duration too. */
final class TimeArithmetic {
  private TimeArithmetic() {}

  /** Takes operands that have been through {@link Literals#parsed}. */
  static @Nullable Value apply(MathOp operator, Value left, Value right) {
    boolean additive = operator == MathOp.PLUS || operator == MathOp.MINUS;
    if (left instanceof Moment moment) {
      if (right instanceof Span span && additive) {
        return shift(moment, span, operator == MathOp.PLUS ? 1 : -1);
      }
      return right instanceof Moment start && operator == MathOp.MINUS
          ? between(start, moment)
          : null;
    } else if (left instanceof Numeral factor) {
      return right instanceof Span span && operator == MathOp.MULTIPLY
          ? scale(span, factor, operator)
          : null;
    }
    if (!(left instanceof Span span)) {
      return null;
    } else if (right instanceof Span other) {
      if (additive) {
        return fieldByField(span, other, operator);
      }
      return operator == MathOp.DIVIDE ? ratio(span, other) : null;
    } else if (right instanceof Numeral factor) {
      return additive ? null : scale(span, factor, operator);
    }
    return right instanceof Moment moment && operator == MathOp.PLUS
        ? shift(moment, span, 1)
        : null;
  }

  private static @Nullable Moment shift(Moment moment, Span span, int sign) {
    LocalDateTime start = moment.local();
    if (Math.abs(start.getYear() + sign * span.months / 12) >= Year.MAX_VALUE) {
      return null;
    }
    long whole = start.plusMonths(sign * span.months).toEpochSecond(ZoneOffset.UTC);
    BigDecimal end =
        BigDecimal.valueOf(whole)
            .add(moment.fraction())
            .add(sign > 0 ? span.seconds : span.seconds.negate());
    return Moment.at(moment.shape, end, moment.zone);
  }

  private static @Nullable Span between(Moment start, Moment end) {
    return start.shape == end.shape
            && (Moment.hasTime(end.shape) || end.shape == CoreDatatype.XSD.DATE)
        ? Span.ofSeconds(
            BigDecimal.valueOf(end.seconds - start.seconds)
                .add(end.fraction())
                .subtract(start.fraction()))
        : null;
  }

  private static @Nullable Value scale(Span span, Numeral factor, MathOp operator) {
    if (operator == MathOp.MULTIPLY && factor.rank < Numeral.FLOAT) {
      Value product = fieldByField(span, factor, operator);
      if (product != null) {
        return product;
      }
    }
    boolean divide = operator == MathOp.DIVIDE;
    if (divide && !factor.isFinite() && factor.signum() != 0) {
      return scale(span, Maths.real(0), MathOp.MULTIPLY);
    } else if (!factor.isFinite()
        || (divide && factor.signum() == 0)
        || (span.months != 0 && !span.isMonthly())) {
      return null;
    }
    BigDecimal by = Casts.decimal(factor);
    BigDecimal amount = span.isMonthly() ? BigDecimal.valueOf(span.months) : span.seconds;
    BigDecimal result = divide ? Maths.divide(amount, by) : amount.multiply(by);
    return span.isMonthly()
        ? Span.ofMonths(result.setScale(0, Maths.halfUpwards(result.signum())))
        : Span.ofSeconds(result);
  }

  private static @Nullable Value ratio(Span a, Span b) {
    if (a.months == 0 && b.months == 0) {
      return Maths.divide(
          Numeral.exact(Numeral.DECIMAL, a.seconds), Numeral.exact(Numeral.DECIMAL, b.seconds));
    }
    return a.seconds.signum() == 0 && b.seconds.signum() == 0
        ? Maths.divide(Numeral.integer(a.months), Numeral.integer(b.months))
        : null;
  }

  /**
   * Keeps the operands' units, so that twice PT45M is PT90M. Users refer to those terms. Null if
   * the result has a fraction of a month, or months and days of unlike sign.
   */
  private static @Nullable Value fieldByField(Span span, Literal other, MathOp operator) {
    try {
      return Literals.parsed(XMLDatatypeMathUtil.compute(span, other, operator));
    } catch (QueryEvaluationException | IllegalArgumentException | ArithmeticException e) {
      return null;
    }
  }
}
