package io.dredge.translator.datatype;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Dates and times. As in OWL 2, the time zone is part of the value: one instant written in two
 * zones is two values.
 */
final class Times {
  private static final String DAY = "(-?(?:[1-9][0-9]{3,8}|0[0-9]{3}))-([0-9]{2})-([0-9]{2})";
  private static final String ZONE = "(?<zone>Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))?";
  private static final String CLOCK =
      "(?:(?<clock>(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9])(?:\\.(?<fraction>[0-9]+))?"
          + "|24:00:00(?:\\.0+)?)";
  private static final Pattern DATE = Pattern.compile(DAY + ZONE);
  private static final Pattern TIME = Pattern.compile(CLOCK + ZONE);
  private static final Pattern DATE_TIME = Pattern.compile(DAY + "T" + CLOCK + ZONE);

  private Times() {}

  static @Nullable String date(String label) {
    Matcher parts = DATE.matcher(label);
    String day = parts.matches() ? day(parts, 0) : null;
    return day == null ? null : day + zone(parts);
  }

  static @Nullable String time(String label) {
    Matcher parts = TIME.matcher(label);
    return parts.matches() ? clock(parts) + zone(parts) : null;
  }

  static @Nullable String dateTime(String label) {
    Matcher parts = DATE_TIME.matcher(label);
    String day = parts.matches() ? day(parts, parts.group("clock") == null ? 1 : 0) : null;
    return day == null ? null : day + "T" + clock(parts) + zone(parts);
  }

  static boolean hasZone(String dateTime) {
    Matcher parts = DATE_TIME.matcher(dateTime);
    return parts.matches() && parts.group("zone") != null;
  }

  private static @Nullable String day(Matcher parts, int later) {
    try {
      return LocalDate.of(
              Integer.parseInt(parts.group(1)),
              Integer.parseInt(parts.group(2)),
              Integer.parseInt(parts.group(3)))
          .plusDays(later)
          .toString()
          .replace("+", "");
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  private static String clock(Matcher parts) {
    String clock = parts.group("clock");
    if (clock == null) {
      return "00:00:00";
    }
    String fraction = parts.group("fraction");
    return fraction == null
        ? clock
        : clock + requireNonNull(Numbers.decimal("0." + fraction)).substring(1);
  }

  private static String zone(Matcher parts) {
    String zone = parts.group("zone");
    return zone == null ? "" : zone.endsWith("00:00") ? "Z" : zone;
  }
}
