package io.dredge.reasoner.expression;

import java.math.BigDecimal;
import java.math.MathContext;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * {@code SUM} and {@code AVG}. Members are added exactly and the result is rounded once, so it does
 * not depend on their order. One of these belongs to one thread.
 */
public final class Sum {
  private static final double CANNOT_OVERFLOW = 0x1p900;

  // The exact sum is digits / 10^scale + high + low + rest. Only rest allocates.
  private long digits;
  private int scale;
  private double high;
  private double low;
  private @Nullable BigDecimal rest;

  private double nonFinite;
  private int rank = Numeral.INTEGER;
  private long count;
  private boolean failed;

  /** Takes a member, which is null for an error. */
  public void add(@Nullable Value value) {
    Numeral number = Numeral.of(value);
    if (number == null) {
      failed = true;
      return;
    }
    count++;
    rank = Math.max(rank, number.rank);
    if (number.rank >= Numeral.FLOAT) {
      addReal(number.real());
      return;
    }
    int common = Math.max(scale, number.scale);
    long sum =
        Numeral.sum(
            Numeral.shifted(digits, common - scale),
            Numeral.shifted(number.digits, common - number.scale));
    if (sum == Numeral.OVERFLOW) {
      spill(number.exact().add(BigDecimal.valueOf(digits, scale)));
      digits = 0;
      scale = 0;
    } else {
      digits = sum;
      scale = common;
    }
  }

  private void addReal(double x) {
    if (!Double.isFinite(x)) {
      nonFinite += x;
    } else if (Math.abs(x) > CANNOT_OVERFLOW) {
      spill(new BigDecimal(x));
    } else {
      double error = error(high, x);
      high += x;
      double left = error(low, error);
      low += error;
      if (left != 0) {
        spill(new BigDecimal(left));
      }
    }
  }

  /** Exactly what rounding takes from {@code a + b}: Knuth's two-sum, TAOCP 4.2.2, theorem B. */
  private static double error(double a, double b) {
    double sum = a + b;
    double fromB = sum - a;
    return (a - (sum - fromB)) + (b - fromB);
  }

  private void spill(BigDecimal part) {
    rest = rest == null ? part : rest.add(part);
  }

  /** Zero for no members, and null if one was not a number. */
  public @Nullable Value total() {
    return failed ? null : sum();
  }

  private Numeral sum() {
    if (rank < Numeral.FLOAT) {
      return rest == null ? Numeral.exact(rank, digits, scale) : Numeral.exact(rank, exact());
    } else if (nonFinite != 0) {
      return Numeral.real(rank, nonFinite);
    }
    return rest == null && digits == 0 && (rank == Numeral.DOUBLE || low == 0)
        ? Numeral.real(rank, high + low)
        : rounded(exact());
  }

  /** Zero for no members, and null if one was not a number. */
  public @Nullable Value average() {
    if (failed || count == 0 || nonFinite != 0) {
      return total();
    } else if (rank < Numeral.FLOAT) {
      return Maths.divide(sum(), Numeral.integer(count));
    }
    // There is no short cut by doubles: it would be taken in some orders only, and could differ.
    return rounded(exact().divide(BigDecimal.valueOf(count), MathContext.DECIMAL128));
  }

  private BigDecimal exact() {
    BigDecimal sum =
        BigDecimal.valueOf(digits, scale).add(new BigDecimal(high)).add(new BigDecimal(low));
    return rest == null ? sum : sum.add(rest);
  }

  private Numeral rounded(BigDecimal exact) {
    return Numeral.real(rank, rank == Numeral.FLOAT ? exact.floatValue() : exact.doubleValue());
  }
}
