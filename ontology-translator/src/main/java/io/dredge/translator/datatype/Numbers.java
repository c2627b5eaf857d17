package io.dredge.translator.datatype;

import java.math.BigInteger;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/** The numeric datatypes of XSD 1.1. */
final class Numbers {
  private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]+");
  private static final String MANTISSA = "[+-]?(?:[0-9]++(?:\\.[0-9]*+)?|\\.[0-9]++)";
  private static final Pattern DECIMAL = Pattern.compile(MANTISSA);
  private static final Pattern FLOATING = Pattern.compile(MANTISSA + "(?:[eE][+-]?[0-9]+)?");

  /** More digits than any bound has. */
  private static final int BEYOND_BOUNDS = 25;

  private record Bounds(@Nullable BigInteger least, @Nullable BigInteger most) {
    static Bounds signed(int bits) {
      BigInteger half = BigInteger.ONE.shiftLeft(bits - 1);
      return new Bounds(half.negate(), half.subtract(BigInteger.ONE));
    }

    static Bounds unsigned(int bits) {
      return new Bounds(BigInteger.ZERO, BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE));
    }

    boolean contain(String integer) {
      if (integer.length() > BEYOND_BOUNDS) {
        return (integer.startsWith("-") ? least : most) == null;
      }
      BigInteger number = new BigInteger(integer);
      return (least == null || least.compareTo(number) <= 0)
          && (most == null || most.compareTo(number) >= 0);
    }
  }

  private static final Map<IRI, Bounds> INTEGERS =
      Map.ofEntries(
          Map.entry(XSD.INTEGER, new Bounds(null, null)),
          Map.entry(XSD.NON_NEGATIVE_INTEGER, new Bounds(BigInteger.ZERO, null)),
          Map.entry(XSD.POSITIVE_INTEGER, new Bounds(BigInteger.ONE, null)),
          Map.entry(XSD.NON_POSITIVE_INTEGER, new Bounds(null, BigInteger.ZERO)),
          Map.entry(XSD.NEGATIVE_INTEGER, new Bounds(null, BigInteger.ONE.negate())),
          Map.entry(XSD.LONG, Bounds.signed(64)),
          Map.entry(XSD.INT, Bounds.signed(32)),
          Map.entry(XSD.SHORT, Bounds.signed(16)),
          Map.entry(XSD.BYTE, Bounds.signed(8)),
          Map.entry(XSD.UNSIGNED_LONG, Bounds.unsigned(64)),
          Map.entry(XSD.UNSIGNED_INT, Bounds.unsigned(32)),
          Map.entry(XSD.UNSIGNED_SHORT, Bounds.unsigned(16)),
          Map.entry(XSD.UNSIGNED_BYTE, Bounds.unsigned(8)));

  private Numbers() {}

  static Set<IRI> integerTypes() {
    return INTEGERS.keySet();
  }

  /** Whether a canonical decimal is a value of the integer datatype. */
  static boolean fits(String decimal, IRI integerType) {
    Bounds bounds = INTEGERS.get(integerType);
    return bounds != null && decimal.indexOf('.') < 0 && bounds.contain(decimal);
  }

  static @Nullable String integer(String label, IRI integerType) {
    String decimal = INTEGER.matcher(label).matches() ? decimal(label) : null;
    return decimal != null && fits(decimal, integerType) ? decimal : null;
  }

  /** Works on the text, because parsing a number takes time quadratic in its length. */
  static @Nullable String decimal(String label) {
    if (!DECIMAL.matcher(label).matches()) {
      return null;
    }
    int start = 0;
    while (start < label.length() && "+-0".indexOf(label.charAt(start)) >= 0) {
      start++;
    }
    int end = label.length();
    if (label.indexOf('.') >= 0) {
      while (label.charAt(end - 1) == '0') {
        end--;
      }
      end -= label.charAt(end - 1) == '.' ? 1 : 0;
    }
    if (start >= end) {
      return "0";
    }
    return (label.startsWith("-") ? "-" : "")
        + (label.charAt(start) == '.' ? "0" : "")
        + label.substring(start, end);
  }

  /** XSD 1.1 rounds a number that is too large to infinity, and one that is too small to zero. */
  static @Nullable String floating(String label, boolean single) {
    if (label.equals("INF") || label.equals("-INF") || label.equals("NaN")) {
      return label;
    }
    if (label.equals("+INF")) {
      return "INF";
    }
    if (!FLOATING.matcher(label).matches()) {
      return null;
    }
    String text =
        single
            ? Float.toString(Float.parseFloat(label))
            : Double.toString(Double.parseDouble(label));
    return text.replace("Infinity", "INF");
  }
}
