package io.dredge.benchmarks.harness;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigDecimal;
import java.math.MathContext;

/** Repeated measurements of one thing. */
public final class Sample {
  private final DoubleArrayList values = new DoubleArrayList();

  public void add(double value) {
    values.add(value);
  }

  public double median() {
    return (percentile(0.5) + sorted()[values.size() / 2]) / 2;
  }

  public double percentile(double share) {
    return sorted()[Math.max(0, (int) Math.ceil(share * values.size()) - 1)];
  }

  /** Three significant digits. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : "none";
  }

  /** The median and the spread, which for a hundred values or more is the 99th percentile. */
  public String in(String unit) {
    String spread =
        values.size() >= 100
            ? "p99 " + number(percentile(0.99))
            : number(percentile(0)) + " to " + number(percentile(1));
    return number(median()) + " " + unit + " (" + spread + ", n=" + values.size() + ")";
  }

  /** For a sample of milliseconds. */
  @Override
  public String toString() {
    return in("ms");
  }

  private double[] sorted() {
    return values.doubleStream().sorted().toArray();
  }
}
