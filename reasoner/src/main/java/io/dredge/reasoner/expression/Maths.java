package io.dredge.reasoner.expression;

import static io.dredge.reasoner.expression.Numeral.DECIMAL;
import static io.dredge.reasoner.expression.Numeral.DOUBLE;
import static io.dredge.reasoner.expression.Numeral.FLOAT;
import static io.dredge.reasoner.expression.Numeral.INTEGER;
import static io.dredge.reasoner.expression.Numeral.OVERFLOW;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.MathExpr.MathOp;
import org.eclipse.rdf4j.query.algebra.evaluation.util.MathUtil;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on numbers. A decimal result has the scale that BigDecimal would give it. StrictMath
 * gives the same bits on every machine, compiled or not.
 */
final class Maths {
  static final Map<String, DoubleUnaryOperator> UNARY =
      Map.ofEntries(
          Map.entry("SQRT", StrictMath::sqrt),
          Map.entry("CBRT", StrictMath::cbrt),
          Map.entry("EXP", StrictMath::exp),
          Map.entry("EXP2", x -> StrictMath.pow(2, x)),
          Map.entry("EXP10", x -> StrictMath.pow(10, x)),
          Map.entry("LOG", StrictMath::log),
          Map.entry("LOG2", Maths::log2),
          Map.entry("LOG10", StrictMath::log10),
          Map.entry("SIN", StrictMath::sin),
          Map.entry("COS", StrictMath::cos),
          Map.entry("TAN", StrictMath::tan),
          Map.entry("ASIN", StrictMath::asin),
          Map.entry("ACOS", StrictMath::acos),
          Map.entry("ATAN", StrictMath::atan),
          Map.entry("SINH", StrictMath::sinh),
          Map.entry("COSH", StrictMath::cosh),
          Map.entry("TANH", StrictMath::tanh));

  private static final Numeral MINUS_ONE = Numeral.integer(-1);
  private static final BigInteger FIVE = BigInteger.valueOf(5);

  private Maths() {}

  /** One of the four operators, on numbers, dates or durations. */
  static @Nullable Value apply(MathOp operator, Value left, Value right) {
    Value a = Literals.parsed(left);
    Value b = Literals.parsed(right);
    if (!(a instanceof Numeral x && b instanceof Numeral y)) {
      return TimeArithmetic.apply(operator, a, b);
    }
    return switch (operator) {
      case PLUS -> add(x, y, 1);
      case MINUS -> add(x, y, -1);
      case MULTIPLY -> multiply(x, y);
      case DIVIDE -> divide(x, y);
    };
  }

  // Rounding a double's sum, product or quotient of two floats gives the float's own.
  private static Numeral add(Numeral a, Numeral b, int sign) {
    int rank = Math.max(a.rank, b.rank);
    if (rank >= FLOAT) {
      return Numeral.real(rank, a.promoted(rank) + sign * b.promoted(rank));
    }
    int scale = Math.max(a.scale, b.scale);
    long sum =
        Numeral.sum(
            Numeral.shifted(a.digits, scale - a.scale),
            sign * Numeral.shifted(b.digits, scale - b.scale));
    return sum != OVERFLOW
        ? Numeral.exact(rank, sum, scale)
        : Numeral.exact(rank, sign > 0 ? a.exact().add(b.exact()) : a.exact().subtract(b.exact()));
  }

  private static Numeral multiply(Numeral a, Numeral b) {
    int rank = Math.max(a.rank, b.rank);
    if (rank >= FLOAT) {
      return Numeral.real(rank, a.promoted(rank) * b.promoted(rank));
    }
    long product = Numeral.product(a.digits, b.digits);
    return product != OVERFLOW && a.scale + b.scale <= Numeral.MOST_DIGITS
        ? Numeral.exact(rank, product, a.scale + b.scale)
        : Numeral.exact(rank, a.exact().multiply(b.exact()));
  }

  static @Nullable Numeral divide(Numeral a, Numeral b) {
    int rank = Math.max(a.rank, b.rank);
    if (rank >= FLOAT) {
      return Numeral.real(rank, a.promoted(rank) / b.promoted(rank));
    } else if (b.signum() == 0) {
      return null;
    } else if (a.digits == OVERFLOW || b.digits == OVERFLOW) {
      return Numeral.exact(DECIMAL, divide(a.exact(), b.exact()));
    }
    long rest = b.digits >> Long.numberOfTrailingZeros(b.digits);
    while (rest % 5 == 0) {
      rest /= 5;
    }
    if (a.digits % rest != 0) {
      return Numeral.exact(DECIMAL, endless(a.exact(), b.exact()));
    }
    long dividend = a.digits;
    int scale = a.scale - b.scale;
    for (; dividend != OVERFLOW && dividend % b.digits != 0; scale++) {
      dividend = Numeral.shifted(dividend, 1);
    }
    return dividend != OVERFLOW && scale >= 0 && scale <= Numeral.MOST_DIGITS
        ? Numeral.exact(DECIMAL, dividend / b.digits, scale)
        : Numeral.exact(DECIMAL, a.exact().divide(b.exact()));
  }

  /** Exact if the digits end, which they do if all factors but 2 and 5 cancel. */
  static BigDecimal divide(BigDecimal dividend, BigDecimal divisor) {
    BigInteger rest = divisor.unscaledValue().abs();
    rest = rest.divide(rest.gcd(dividend.unscaledValue()));
    rest = rest.shiftRight(rest.getLowestSetBit());
    return FIVE.modPow(BigInteger.valueOf(rest.bitLength()), rest).signum() == 0
        ? dividend.divide(divisor)
        : endless(dividend, divisor);
  }

  private static BigDecimal endless(BigDecimal dividend, BigDecimal divisor) {
    return dividend.divide(divisor, MathUtil.getDecimalExpansionScale(), RoundingMode.HALF_UP);
  }

  static Numeral negate(Numeral number) {
    return multiply(MINUS_ONE, number);
  }

  static Numeral abs(Numeral number) {
    if (number.rank >= FLOAT) {
      return Numeral.real(number.rank, Math.abs(number.real()));
    }
    Numeral size =
        number.digits == OVERFLOW
            ? Numeral.exact(number.rank, number.exact().abs())
            : Numeral.exact(number.rank, Math.abs(number.digits), number.scale);
    return size.type == number.type ? size : requireNonNullElse(size.as(number.type), size);
  }

  static Numeral ceiling(Numeral number) {
    return number.rank >= FLOAT
        ? Numeral.real(number.rank, Math.ceil(number.real()))
        : whole(number, RoundingMode.CEILING);
  }

  static Numeral floor(Numeral number) {
    return number.rank >= FLOAT
        ? Numeral.real(number.rank, Math.floor(number.real()))
        : whole(number, RoundingMode.FLOOR);
  }

  /** Halves go towards positive infinity. */
  static Numeral round(Numeral number) {
    if (number.rank < FLOAT) {
      return whole(number, halfUpwards(number.signum()));
    }
    double x = number.real();
    double floor = Math.floor(x);
    return Numeral.real(number.rank, Math.copySign(x - floor >= 0.5 ? floor + 1 : floor, x));
  }

  static RoundingMode halfUpwards(int signum) {
    return signum < 0 ? RoundingMode.HALF_DOWN : RoundingMode.HALF_UP;
  }

  private static Numeral whole(Numeral number, RoundingMode mode) {
    return number.rank == INTEGER
        ? number
        : Numeral.exact(DECIMAL, number.exact().setScale(0, mode));
  }

  /** Division that rounds towards zero. */
  static @Nullable Numeral quotient(Numeral a, Numeral b) {
    if (!a.isFinite() || !b.isFinite() || b.signum() == 0) {
      return null;
    }
    return a.rank == INTEGER && b.rank == INTEGER && a.digits != OVERFLOW && b.digits != OVERFLOW
        ? Numeral.integer(a.digits / b.digits)
        : Numeral.exact(INTEGER, a.exact().divide(b.exact(), 0, RoundingMode.DOWN));
  }

  /** What {@link #quotient} leaves, with the sign of the dividend. */
  static @Nullable Numeral remainder(Numeral a, Numeral b) {
    Numeral quotient = quotient(a, b);
    return quotient == null ? null : add(a, multiply(b, quotient), -1);
  }

  static Numeral real(double value) {
    return Numeral.real(DOUBLE, value);
  }

  /** Exact for powers of two, which a quotient of logarithms is not. */
  private static double log2(double x) {
    int exponent = Math.getExponent(x);
    return exponent + StrictMath.log(Math.scalb(x, -exponent)) / StrictMath.log(2);
  }
}
