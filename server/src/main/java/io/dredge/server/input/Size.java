package io.dredge.server.input;

import io.dredge.server.fault.Refusal;
import java.io.InputStream;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A limit on bytes, with the flag that sets it. */
public record Size(long bytes, String flag) {
  public static final Size UNLIMITED = new Size(Long.MAX_VALUE, "");

  private static final String UNITS = "KMGT";
  private static final Pattern FORM = Pattern.compile("(?i)(\\d{1,15}) ?(?:([KMGT])i?)?B?");

  /** Reads a size such as {@code 512}, {@code 64M} or {@code 4GB}. */
  public static Size parse(String text, String flag) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      throw Refusal.Kind.BAD_REQUEST.because(
          flag + " takes a size such as 512K, 64M or 4G, not '" + text + "'");
    }
    String unit = form.group(2);
    int power = unit == null ? 0 : UNITS.indexOf(unit.toUpperCase(Locale.ROOT)) + 1;
    return new Size((long) (Long.parseLong(form.group(1)) * Math.pow(1024, power)), flag);
  }

  /** Refuses a count that is past the limit. */
  public void check(long count) {
    if (count > bytes) {
      throw Refusal.Kind.TOO_LARGE.because(
          "The content is larger than the limit of " + bytes + " bytes (" + flag + ")");
    }
  }

  /** A stream that is refused as soon as it passes the limit. */
  public InputStream cap(InputStream in) {
    AtomicLong total = new AtomicLong();
    return new CountedStream(in, count -> check(total.addAndGet(count)));
  }
}
