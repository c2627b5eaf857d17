package io.dredge.reasoner.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import org.eclipse.rdf4j.model.base.CoreDatatype.XSD;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time, or a part of a date, placed in time by its start. Fields that it lacks are those
 * of XPath's reference date in 1972. Seconds are kept to 18 places.
 */
final class Moment extends ParsedLiteral {
  static final int NO_ZONE = Short.MIN_VALUE;
  static final int DAY = 86_400;

  private static final long serialVersionUID = 1;
  private static final int PLACES = 18;
  private static final int WIDEST_ZONE = 14 * 60;
  private static final int REFERENCE_YEAR = 1972;
  private static final int MOST_YEAR_DIGITS = 9;
  private static final long FIRST = LocalDateTime.MIN.toEpochSecond(ZoneOffset.UTC);
  private static final long LAST = LocalDateTime.MAX.toEpochSecond(ZoneOffset.UTC);

  /** The type that the label is written in. Data often has a date typed as a dateTime. */
  final XSD shape;

  /** Since 1970 in UTC, which stands in for a missing timezone. */
  final long seconds;

  /** In minutes. */
  final short zone;

  private final long fraction;
  private final byte places;

  private Moment(
      @Nullable String label,
      XSD type,
      XSD shape,
      long local,
      long fraction,
      int places,
      int zone) {
    super(label, type);
    this.shape = shape;
    seconds = local - offset(zone);
    this.fraction = fraction;
    this.places = (byte) places;
    this.zone = (short) zone;
  }

  private static long offset(int zone) {
    return zone == NO_ZONE ? 0 : zone * 60L;
  }

  /** What a shape keeps of a time in local seconds. Null if its year is out of range. */
  static @Nullable Moment at(XSD shape, BigDecimal local, int zone) {
    BigDecimal whole = local.setScale(0, RoundingMode.FLOOR);
    if (whole.precision() > PLACES || whole.longValue() < FIRST || whole.longValue() > LAST) {
      return null;
    }
    LocalDateTime time = LocalDateTime.ofEpochSecond(whole.longValue(), 0, ZoneOffset.UTC);
    long start = DAY * day(shape, time.getYear(), time.getMonthValue(), time.getDayOfMonth());
    if (!hasTime(shape)) {
      return new Moment(null, shape, shape, start, 0, 0, zone);
    }
    long fraction = local.subtract(whole).movePointRight(PLACES).longValue();
    int places = Math.max(0, Math.min(PLACES, local.scale()));
    return new Moment(
        null, shape, shape, start + time.toLocalTime().toSecondOfDay(), fraction, places, zone);
  }

  private static long day(XSD shape, int year, int month, int day) {
    return LocalDate.of(
            hasYear(shape) ? year : REFERENCE_YEAR,
            hasMonth(shape) ? month : shape == XSD.GYEAR ? 1 : 12,
            hasDay(shape) ? day : shape == XSD.TIME ? 31 : 1)
        .toEpochDay();
  }

  static boolean hasYear(XSD shape) {
    return shape == XSD.DATETIME
        || shape == XSD.DATE
        || shape == XSD.GYEARMONTH
        || shape == XSD.GYEAR;
  }

  static boolean hasMonth(XSD shape) {
    return shape != XSD.TIME && shape != XSD.GYEAR && shape != XSD.GDAY;
  }

  static boolean hasDay(XSD shape) {
    return shape == XSD.DATETIME
        || shape == XSD.DATE
        || shape == XSD.GMONTHDAY
        || shape == XSD.GDAY;
  }

  static boolean hasTime(XSD shape) {
    return shape == XSD.DATETIME || shape == XSD.TIME;
  }

  static @Nullable Moment parse(String label, XSD type) {
    String text = label.trim();
    int end = text.length() - zoneLength(text);
    int zone = zone(text, end);
    int yearStart = text.startsWith("-") ? 1 : 0;
    int yearEnd = Literals.endOfDigits(text, yearStart);
    XSD shape = shape(text, yearEnd, end);
    if (shape == null || (zone != NO_ZONE && Math.abs(zone) > WIDEST_ZONE)) {
      return null;
    }
    int year = REFERENCE_YEAR;
    if (hasYear(shape)) {
      if (yearEnd - yearStart < 4 || yearEnd - yearStart > MOST_YEAR_DIGITS) {
        return null;
      }
      year = Integer.parseInt(text, 0, yearEnd, 10);
    }
    int month = hasMonth(shape) ? field(text, yearEnd, '-') : 1;
    int dayStart = shape == XSD.GDAY ? 2 : yearEnd + 3;
    int day = hasDay(shape) ? field(text, dayStart, '-') : 1;
    if (month < 1 || month > 12 || day < 1 || day > Month.of(month).length(Year.isLeap(year))) {
      return null;
    }
    long start = DAY * day(shape, year, month, day);
    if (!hasTime(shape)) {
      return new Moment(label, type, shape, start, 0, 0, zone);
    }
    String time = text.substring(shape == XSD.TIME ? 0 : dayStart + 4, end);
    return parseTime(label, type, shape, start, time, zone);
  }

  private static @Nullable Moment parseTime(
      String label, XSD type, XSD shape, long day, String time, int zone) {
    int hour = twoDigits(time, 0);
    int minute = field(time, 2, ':');
    int second = field(time, 5, ':');
    long fraction = 0;
    int places = 0;
    if (time.length() > 8) {
      if (time.charAt(8) != '.'
          || time.length() == 9
          || Literals.endOfDigits(time, 9) < time.length()) {
        return null;
      }
      places = Math.min(PLACES, time.length() - 9);
      fraction = Numeral.shifted(Long.parseLong(time, 9, 9 + places, 10), PLACES - places);
    }
    int clock = (hour * 60 + minute) * 60 + second;
    if ((hour | minute | second) < 0
        || minute > 59
        || second > 59
        || clock + Long.signum(fraction) > DAY) {
      return null;
    }
    long local = day + (shape == XSD.TIME ? clock % DAY : clock);
    return local > LAST ? null : new Moment(label, type, shape, local, fraction, places, zone);
  }

  private static @Nullable XSD shape(String text, int yearEnd, int end) {
    if (text.startsWith("---")) {
      return end == 5 ? XSD.GDAY : null;
    } else if (text.startsWith("--")) {
      return end == 4 ? XSD.GMONTH : end == 7 ? XSD.GMONTHDAY : null;
    } else if (text.startsWith(":", 2)) {
      return XSD.TIME;
    }
    return switch (end - yearEnd) {
      case 0 -> XSD.GYEAR;
      case 3 -> XSD.GYEARMONTH;
      case 6 -> XSD.DATE;
      default -> end > yearEnd + 6 && text.charAt(yearEnd + 6) == 'T' ? XSD.DATETIME : null;
    };
  }

  /** How many of the last characters are a timezone. */
  static int zoneLength(String text) {
    int start = text.length() - 6;
    if (text.endsWith("Z")) {
      return 1;
    }
    return text.startsWith(":", start + 3)
            && (text.startsWith("+", start) || text.startsWith("-", start))
        ? 6
        : 0;
  }

  /** Too wide if it is malformed. */
  private static int zone(String text, int start) {
    if (text.length() - start <= 1) {
      return start == text.length() ? NO_ZONE : 0;
    }
    int hours = twoDigits(text, start + 1);
    int minutes = twoDigits(text, start + 4);
    return (hours | minutes) < 0 || minutes > 59
        ? WIDEST_ZONE + 1
        : (text.charAt(start) == '-' ? -1 : 1) * (hours * 60 + minutes);
  }

  /** The two digits after a mark, or -1. */
  private static int field(String text, int start, char mark) {
    return start < text.length() && text.charAt(start) == mark ? twoDigits(text, start + 1) : -1;
  }

  private static int twoDigits(String text, int start) {
    return Literals.endOfDigits(text, start) >= start + 2
        ? (text.charAt(start) - '0') * 10 + (text.charAt(start + 1) - '0')
        : -1;
  }

  /** The fields as they are written, in whole seconds. */
  LocalDateTime local() {
    return LocalDateTime.ofEpochSecond(seconds + offset(zone), 0, ZoneOffset.UTC);
  }

  /** The fraction of a second, to as many places as it was given with. */
  BigDecimal fraction() {
    return BigDecimal.valueOf(fraction, PLACES).setScale(places, RoundingMode.DOWN);
  }

  BigDecimal localSeconds() {
    return fraction().add(BigDecimal.valueOf(seconds + offset(zone)));
  }

  /** Compares the starts. */
  int compareInUtc(Moment other) {
    return seconds != other.seconds
        ? Long.compare(seconds, other.seconds)
        : Long.compare(fraction, other.fraction);
  }

  /**
   * A result of {@link ComparisonOperator}. A missing timezone beside a given one may be any. Of
   * two shapes, one is less if it is over when the other starts.
   */
  int order(Moment other) {
    long doubt = (zone == NO_ZONE) == (other.zone == NO_ZONE) ? 0 : WIDEST_ZONE * 60L;
    if (shape != other.shape) {
      if (!hasYear(shape) || !hasYear(other.shape)) {
        return ComparisonOperator.UNEQUAL;
      } else if (end() + doubt <= other.seconds) {
        return -1;
      }
      return other.end() + doubt <= seconds ? 1 : ComparisonOperator.UNEQUAL;
    }
    int order = compareInUtc(other);
    long gap = Math.abs(seconds - other.seconds);
    boolean certain =
        doubt == 0
            || gap > doubt
            || (gap == doubt && Long.compare(fraction, other.fraction) == order);
    return certain ? order : ComparisonOperator.UNKNOWN;
  }

  /** The first whole second that is no part of it. */
  private long end() {
    return seconds
        + switch (shape) {
          case GYEAR -> (long) DAY * local().toLocalDate().lengthOfYear();
          case GYEARMONTH -> (long) DAY * local().toLocalDate().lengthOfMonth();
          case DATE -> DAY;
          default -> 1;
        };
  }

  @Override
  int valueHash() {
    return 31 * Long.hashCode(seconds) + Long.hashCode(fraction);
  }

  @Override
  String spell() {
    return spell(fraction());
  }

  /** XPath's cast to a string. */
  String canonical() {
    return spell(fraction().stripTrailingZeros());
  }

  private String spell(BigDecimal part) {
    LocalDateTime time = local();
    StringBuilder text = new StringBuilder();
    if (hasYear(shape)) {
      pad(text, time.getYear() < 0 ? "-" : "", Math.abs(time.getYear()), 4);
    } else if (shape != XSD.TIME) {
      text.append(shape == XSD.GDAY ? "--" : "-");
    }
    if (hasMonth(shape)) {
      pad(text, "-", time.getMonthValue(), 2);
    }
    if (hasDay(shape)) {
      pad(text, "-", time.getDayOfMonth(), 2);
    }
    if (hasTime(shape)) {
      pad(text, shape == XSD.TIME ? "" : "T", time.getHour(), 2);
      pad(text, ":", time.getMinute(), 2);
      pad(text, ":", time.getSecond(), 2);
      text.append(part.toPlainString().substring(1));
    }
    if (zone == 0) {
      text.append('Z');
    } else if (zone != NO_ZONE) {
      pad(text, zone < 0 ? "-" : "+", Math.abs(zone) / 60, 2);
      pad(text, ":", Math.abs(zone) % 60, 2);
    }
    return text.toString();
  }

  private static void pad(StringBuilder text, String mark, int field, int width) {
    String digits = Integer.toString(field);
    text.append(mark).append("0000", 0, Math.max(0, width - digits.length())).append(digits);
  }
}
