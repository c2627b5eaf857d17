package io.dredge.reasoner.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.base.CoreDatatype.XSD;
import org.jspecify.annotations.Nullable;

/** A duration: months and seconds, which never differ in sign. */
final class Span extends ParsedLiteral {
  private static final long serialVersionUID = 1;
  private static final Pattern FORM =
      Pattern.compile(
          "(-)?P(?=.)(?:(\\d++)Y)?(?:(\\d++)M)?(?:(\\d++)D)?"
              + "(?:T(?=.)(?:(\\d++)H)?(?:(\\d++)M)?(?:(\\d++(?:\\.\\d*+)?|\\.\\d++)S)?)?");

  /** Any more would carry a reference date out of range. */
  private static final BigDecimal MOST_MONTHS = BigDecimal.valueOf(10_000_000_000L);

  /** XML Schema, part 2, section 3.2.6.2: the dates from which months are longest and shortest. */
  private static final List<LocalDate> REFERENCES =
      List.of(
          LocalDate.of(1696, 9, 1),
          LocalDate.of(1697, 2, 1),
          LocalDate.of(1903, 3, 1),
          LocalDate.of(1903, 7, 1));

  final long months;
  final BigDecimal seconds;

  private Span(@Nullable String label, XSD type, long months, BigDecimal seconds) {
    super(label, type);
    this.months = months;
    this.seconds = seconds;
  }

  static Span ofSeconds(BigDecimal seconds) {
    return new Span(null, XSD.DAYTIMEDURATION, 0, seconds);
  }

  static @Nullable Span ofMonths(BigDecimal months) {
    return of(null, XSD.YEARMONTHDURATION, months, BigDecimal.ZERO);
  }

  private static @Nullable Span of(
      @Nullable String label, XSD type, BigDecimal months, BigDecimal seconds) {
    return months.abs().compareTo(MOST_MONTHS) > 0
        ? null
        : new Span(label, type, months.longValue(), seconds);
  }

  static @Nullable Span parse(String label, XSD type) {
    Matcher parts = FORM.matcher(label.trim());
    if (!parts.matches()) {
      return null;
    }
    BigDecimal months = part(parts, 2, 12).add(part(parts, 3, 1));
    BigDecimal seconds =
        part(parts, 4, Moment.DAY)
            .add(part(parts, 5, 3600))
            .add(part(parts, 6, 60))
            .add(part(parts, 7, 1));
    return parts.group(1) == null
        ? of(label, type, months, seconds)
        : of(label, type, months.negate(), seconds.negate());
  }

  private static BigDecimal part(Matcher parts, int group, int unit) {
    String digits = parts.group(group);
    return digits == null
        ? BigDecimal.ZERO
        : new BigDecimal(digits).multiply(BigDecimal.valueOf(unit));
  }

  /** What a type of duration keeps of this one. */
  Span as(XSD target) {
    return new Span(
        null,
        target,
        target == XSD.DAYTIMEDURATION ? 0 : months,
        target == XSD.YEARMONTHDURATION ? BigDecimal.ZERO : seconds);
  }

  /** Whether it counts months alone. */
  boolean isMonthly() {
    return seconds.signum() == 0 && (months != 0 || type == XSD.YEARMONTHDURATION);
  }

  /** A result of {@link ComparisonOperator}. One is less if it is so whenever both start. */
  int order(Span other) {
    if (months == other.months) {
      return seconds.compareTo(other.seconds);
    }
    int votes = 0;
    for (LocalDate start : REFERENCES) {
      votes += from(start).compareTo(other.from(start));
    }
    return Math.abs(votes) == REFERENCES.size()
        ? Integer.signum(votes)
        : ComparisonOperator.UNEQUAL;
  }

  /** A total order that agrees with {@link #order}. */
  int compareTotally(Span other) {
    if (months == other.months) {
      return seconds.compareTo(other.seconds);
    }
    int order = from(REFERENCES.get(0)).compareTo(other.from(REFERENCES.get(0)));
    return order != 0 ? order : Long.compare(months, other.months);
  }

  private BigDecimal from(LocalDate start) {
    return seconds.add(BigDecimal.valueOf(start.plusMonths(months).toEpochDay() * Moment.DAY));
  }

  @Override
  int valueHash() {
    return 31 * Long.hashCode(months) + Long.hashCode(seconds.longValue());
  }

  @Override
  String spell() {
    if (months == 0 && seconds.signum() == 0) {
      return type == XSD.YEARMONTHDURATION ? "P0M" : "PT0S";
    }
    StringBuilder text = new StringBuilder(months < 0 || seconds.signum() < 0 ? "-P" : "P");
    BigDecimal rest = take(text, BigDecimal.valueOf(months).abs(), 12, 'Y');
    take(text, rest, 1, 'M');
    rest = take(text, seconds.abs(), Moment.DAY, 'D');
    if (rest.signum() != 0) {
      rest = take(text, take(text.append('T'), rest, 3600, 'H'), 60, 'M');
    }
    if (rest.signum() != 0) {
      text.append(rest.stripTrailingZeros().toPlainString()).append('S');
    }
    return text.toString();
  }

  /** Writes the whole units in an amount, and gives what is left. */
  private static BigDecimal take(StringBuilder text, BigDecimal amount, int unit, char letter) {
    BigDecimal size = BigDecimal.valueOf(unit);
    BigDecimal units = amount.divide(size, 0, RoundingMode.DOWN);
    if (units.signum() != 0) {
      text.append(units.toPlainString()).append(letter);
    }
    return amount.subtract(units.multiply(size));
  }
}
