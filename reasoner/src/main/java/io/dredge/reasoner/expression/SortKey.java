package io.dredge.reasoner.expression;

import java.util.Locale;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/**
 * A term's place in the order of {@code ORDER BY}, which is total and agrees with {@code <}. No
 * value comes first, then blank nodes, IRIs, numbers, dates and times, and other literals by their
 * datatypes. Keys of equal value compare as 0, and are not therefore equal.
 */
public final class SortKey implements Comparable<SortKey> {
  private enum Kind {
    NONE,
    BLANK,
    NAMED,
    NUMBER,
    DATE,
    RECURRING,
    OTHER
  }

  private static final SortKey FIRST = new SortKey(Kind.NONE, "", 0, "", null);
  private static final String DURATIONS = XSD.DURATION.stringValue();

  // Compared in this order. Most keys differ by the time their number has been.
  private final Kind kind;
  private final String group;
  private final double number;
  private final String text;
  private final @Nullable ParsedLiteral value;

  /** Whether the text's UTF-16 sorts beside any other as its code points do. */
  private final boolean narrow;

  private SortKey(
      Kind kind, String group, double number, String text, @Nullable ParsedLiteral value) {
    this.kind = kind;
    this.group = group;
    this.number = number;
    this.text = text;
    this.value = value;
    char bits = 0;
    for (int i = 0; i < text.length(); i++) {
      bits |= text.charAt(i);
    }
    narrow = bits < Character.MIN_SURROGATE;
  }

  /** Takes null for no value. */
  public static SortKey of(@Nullable Value term) {
    if (term == null) {
      return FIRST;
    } else if (!term.isLiteral()) {
      return new SortKey(term.isBNode() ? Kind.BLANK : Kind.NAMED, "", 0, term.stringValue(), null);
    }
    Literal literal = (Literal) Literals.parsed(term);
    if (literal instanceof Numeral numeral) {
      return new SortKey(Kind.NUMBER, "", numeral.real() + 0.0, "", numeral);
    } else if (literal instanceof Moment moment) {
      Kind kind = Moment.hasYear(moment.shape) ? Kind.DATE : Kind.RECURRING;
      return new SortKey(kind, "", (double) moment.seconds, "", moment);
    } else if (literal instanceof Span span) {
      return new SortKey(Kind.OTHER, DURATIONS, -1, "", span);
    }
    String datatype = literal.getDatatype().stringValue();
    Value truth = Logic.booleanValue(literal);
    if (truth != null) {
      return new SortKey(Kind.OTHER, datatype, truth == Logic.TRUE ? -1 : -2, "", null);
    }
    String text =
        Strings.isTagged(literal)
            ? Strings.language(literal).toLowerCase(Locale.ROOT) + ' ' + literal.getLabel()
            : literal.getLabel();
    return new SortKey(Kind.OTHER, datatype, start(text), text, null);
  }

  /** A number that sorts as the text's first characters do, and spares most looks at the text. */
  private static double start(String text) {
    long number = 0;
    int last = 0;
    for (int i = 0; i < 6; i++) {
      last = last == 0xFF ? last : i < text.length() ? Math.min(0xFF, text.charAt(i)) : 0;
      number = number << Byte.SIZE | last;
    }
    return (double) number;
  }

  @Override
  public int compareTo(SortKey other) {
    if (kind != other.kind) {
      return Integer.signum(kind.compareTo(other.kind));
    } else if (!group.equals(other.group)) {
      return Integer.signum(group.compareTo(other.group));
    }
    int order = Double.compare(number, other.number);
    if (order != 0) {
      return order;
    } else if (value instanceof Numeral a && other.value instanceof Numeral b) {
      return compareExactly(a, b);
    } else if (value instanceof Moment a && other.value instanceof Moment b) {
      order = a.compareInUtc(b);
      return order != 0 ? order : Integer.signum(a.shape.compareTo(b.shape));
    } else if (value instanceof Span a && other.value instanceof Span b) {
      return a.compareTotally(b);
    }
    return Integer.signum(
        narrow || other.narrow ? text.compareTo(other.text) : Strings.compare(text, other.text));
  }

  /** For numbers that round to one double. Equality after promotion would not be transitive. */
  private static int compareExactly(Numeral a, Numeral b) {
    if (a.rank < Numeral.FLOAT && b.rank < Numeral.FLOAT) {
      return a.compareExactly(b);
    } else if (a.rank >= Numeral.FLOAT && b.rank >= Numeral.FLOAT) {
      return 0;
    } else if (a.isFinite() && b.isFinite()) {
      return a.exact().compareTo(b.exact());
    }
    return a.isFinite() ? -b.signum() : a.signum();
  }
}
