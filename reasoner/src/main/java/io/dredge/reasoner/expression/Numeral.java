package io.dredge.reasoner.expression;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/**
 * A number. An integer or decimal of up to 18 digits is a long and a scale, and a longer one is a
 * BigDecimal. A float or double keeps the bits of a double in that long.
 */
final class Numeral extends ParsedLiteral {
  // The types in the order of promotion.
  static final int INTEGER = 0;
  static final int DECIMAL = 1;
  static final int FLOAT = 2;
  static final int DOUBLE = 3;

  /** What stands for digits that do not fit a long. No number has it. */
  static final long OVERFLOW = Long.MIN_VALUE;

  static final int MOST_DIGITS = 18;

  private static final long serialVersionUID = 1;
  private static final long EXACT_IN_A_DOUBLE = 1L << 53;
  private static final long[] TENS =
      IntStream.rangeClosed(0, MOST_DIGITS).mapToLong(n -> LongMath.pow(10, n)).toArray();
  private static final BigDecimal UNSIGNED_LONGS = new BigDecimal(BigInteger.ONE.shiftLeft(64));

  final byte rank;
  final byte scale;
  final long digits;
  private final @Nullable BigDecimal big;

  private Numeral(
      @Nullable String label,
      CoreDatatype.XSD type,
      long digits,
      int scale,
      @Nullable BigDecimal big) {
    super(label, type);
    rank = (byte) rankOf(type);
    this.digits = digits;
    this.scale = (byte) scale;
    this.big = big;
  }

  private static int rankOf(CoreDatatype.XSD type) {
    if (type == CoreDatatype.XSD.DECIMAL) {
      return DECIMAL;
    } else if (type == CoreDatatype.XSD.DOUBLE) {
      return DOUBLE;
    }
    return type == CoreDatatype.XSD.FLOAT ? FLOAT : INTEGER;
  }

  static Numeral integer(long value) {
    return value == OVERFLOW ? exact(INTEGER, BigDecimal.valueOf(value)) : exact(INTEGER, value, 0);
  }

  static Numeral exact(int rank, long digits, int scale) {
    return new Numeral(null, exactType(rank), digits, scale, null);
  }

  static Numeral exact(int rank, BigDecimal value) {
    return exact(null, exactType(rank), value);
  }

  private static Numeral exact(@Nullable String label, CoreDatatype.XSD type, BigDecimal value) {
    int scale = value.scale();
    return scale >= 0 && scale <= MOST_DIGITS && value.precision() <= MOST_DIGITS
        ? new Numeral(label, type, value.scaleByPowerOfTen(scale).longValue(), scale, null)
        : new Numeral(label, type, OVERFLOW, 0, value);
  }

  private static CoreDatatype.XSD exactType(int rank) {
    return rank == INTEGER ? CoreDatatype.XSD.INTEGER : CoreDatatype.XSD.DECIMAL;
  }

  static Numeral real(int rank, double value) {
    return rank == FLOAT
        ? real(null, CoreDatatype.XSD.FLOAT, (float) value)
        : real(null, CoreDatatype.XSD.DOUBLE, value);
  }

  private static Numeral real(@Nullable String label, CoreDatatype.XSD type, double value) {
    return new Numeral(label, type, Double.doubleToRawLongBits(value), 0, null);
  }

  /** Null for anything but a well-formed number. */
  static @Nullable Numeral of(@Nullable Value value) {
    if (value instanceof Numeral number) {
      return number;
    }
    CoreDatatype.XSD type = Literals.type(value);
    return value != null && type != null && type.isNumericDatatype()
        ? parse(value.stringValue(), type)
        : null;
  }

  static @Nullable Numeral parse(String label, CoreDatatype.XSD type) {
    String text = label.trim();
    int rank = rankOf(type);
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    int end = start;
    int point = -1;
    long digits = 0;
    for (; end < text.length(); end++) {
      char c = text.charAt(end);
      if (c >= '0' && c <= '9') {
        digits = digits * 10 + (c - '0');
      } else if (c == '.' && point < 0 && rank != INTEGER) {
        point = end;
      } else {
        break;
      }
    }
    int count = end - start - (point < 0 ? 0 : 1);
    if (rank >= FLOAT) {
      return parseReal(label, type, text, count > 0 && isExponent(text, end));
    } else if (count == 0 || end < text.length()) {
      return null;
    }
    Numeral number =
        count > MOST_DIGITS
            ? exact(label, type, new BigDecimal(text))
            : new Numeral(
                label,
                type,
                text.charAt(0) == '-' ? -digits : digits,
                point < 0 ? 0 : end - point - 1,
                null);
    return number.fits(type) ? number : null;
  }

  private static @Nullable Numeral parseReal(
      String label, CoreDatatype.XSD type, String text, boolean finite) {
    if (finite) {
      return real(
          label,
          type,
          type == CoreDatatype.XSD.FLOAT ? Float.parseFloat(text) : Double.parseDouble(text));
    }
    return switch (text) {
      case "INF", "+INF" -> real(label, type, Double.POSITIVE_INFINITY);
      case "-INF" -> real(label, type, Double.NEGATIVE_INFINITY);
      case "NaN" -> real(label, type, Double.NaN);
      default -> null;
    };
  }

  /** Whether the rest of the text is an exponent, or nothing. */
  private static boolean isExponent(String text, int start) {
    if (start == text.length()) {
      return true;
    } else if (text.charAt(start) != 'e' && text.charAt(start) != 'E') {
      return false;
    }
    int first =
        start + (text.startsWith("-", start + 1) || text.startsWith("+", start + 1) ? 2 : 1);
    return first < text.length() && Literals.endOfDigits(text, first) == text.length();
  }

  /** This integer in a type derived from xsd:integer, or null if it is out of that type's range. */
  @Nullable Numeral as(CoreDatatype.XSD derived) {
    return fits(derived) ? new Numeral(null, derived, digits, 0, big) : null;
  }

  private boolean fits(CoreDatatype.XSD derived) {
    return switch (derived) {
      case LONG -> big == null || big.toBigInteger().bitLength() < Long.SIZE;
      case INT -> digits == (int) digits;
      case SHORT -> digits == (short) digits;
      case BYTE -> digits == (byte) digits;
      case UNSIGNED_LONG -> signum() >= 0 && (big == null || big.compareTo(UNSIGNED_LONGS) < 0);
      case UNSIGNED_INT -> digits >>> Integer.SIZE == 0;
      case UNSIGNED_SHORT -> digits >>> Short.SIZE == 0;
      case UNSIGNED_BYTE -> digits >>> Byte.SIZE == 0;
      case POSITIVE_INTEGER -> signum() > 0;
      case NON_NEGATIVE_INTEGER -> signum() >= 0;
      case NEGATIVE_INTEGER -> signum() < 0;
      case NON_POSITIVE_INTEGER -> signum() <= 0;
      default -> true;
    };
  }

  /** The digits with so many zeros added, or {@link #OVERFLOW}. */
  static long shifted(long digits, int places) {
    return places == 0 ? digits : product(digits, TENS[places]);
  }

  /** {@link #OVERFLOW} if it does not fit, or if an operand is that. */
  static long product(long left, long right) {
    long low = left * right;
    return left != OVERFLOW && right != OVERFLOW && Math.multiplyHigh(left, right) == low >> 63
        ? low
        : OVERFLOW;
  }

  /** {@link #OVERFLOW} if it does not fit, or if an operand is that. */
  static long sum(long left, long right) {
    long sum = left + right;
    return left != OVERFLOW && right != OVERFLOW && ((left ^ sum) & (right ^ sum)) >= 0
        ? sum
        : OVERFLOW;
  }

  boolean isFinite() {
    return rank < FLOAT || Double.isFinite(real());
  }

  /** Zero for NaN. */
  int signum() {
    if (rank >= FLOAT) {
      return (int) Math.signum(real());
    }
    return big == null ? Long.signum(digits) : big.signum();
  }

  /** The nearest double. */
  double real() {
    if (rank >= FLOAT) {
      return Double.longBitsToDouble(digits);
    } else if (big == null && scale == 0) {
      return (double) digits;
    }
    // A quotient of two exact doubles is rounded once.
    return big == null && Math.abs(digits) <= EXACT_IN_A_DOUBLE
        ? (double) digits / (double) TENS[scale]
        : exact().doubleValue();
  }

  /** The value when promoted to {@link #FLOAT} or {@link #DOUBLE}. */
  double promoted(int to) {
    return to == FLOAT ? (float) real() : real();
  }

  /** The value of a finite number. */
  BigDecimal exact() {
    if (rank >= FLOAT) {
      return new BigDecimal(real());
    }
    return big == null ? BigDecimal.valueOf(digits, scale) : big;
  }

  /** Compares two integers or decimals. */
  int compareExactly(Numeral other) {
    int common = Math.max(scale, other.scale);
    long left = shifted(digits, common - scale);
    long right = shifted(other.digits, common - other.scale);
    return left != OVERFLOW && right != OVERFLOW
        ? Long.compare(left, right)
        : exact().compareTo(other.exact());
  }

  @Override
  int valueHash() {
    return Float.hashCode((float) real() + 0f);
  }

  @Override
  String spell() {
    if (rank < FLOAT) {
      return big == null && scale == 0 ? Long.toString(digits) : exact().toPlainString();
    } else if (Double.isInfinite(real())) {
      return real() > 0 ? "INF" : "-INF";
    }
    return rank == FLOAT ? Float.toString((float) real()) : Double.toString(real());
  }
}
