package io.dredge.server.fault;

/** Users' text, made safe for a terminal or for one line of a log. */
public final class Printable {
  private Printable() {}

  /** Writes every control character, line breaks included, as an escape. */
  public static String line(String text) {
    return escape(text, false);
  }

  /** Keeps line feeds and tabs, and writes other control characters as escapes. */
  public static String lines(String text) {
    return escape(text, true);
  }

  /** For a header: all but printable ASCII is escaped, and what passes the length is cut. */
  public static String ascii(String text, int longest) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length() && safe.length() <= longest; i++) {
      char c = text.charAt(i);
      safe.append(c >= ' ' && c <= '~' ? String.valueOf(c) : String.format("\\u%04X", (int) c));
    }
    return safe.length() <= longest ? safe.toString() : safe.substring(0, longest - 3) + "...";
  }

  private static String escape(String text, boolean keepLayout) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\t') {
        safe.append(keepLayout ? String.valueOf(c) : c == '\n' ? "\\n" : "\\t");
      } else if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
        safe.append(String.format("\\u%04X", (int) c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }
}
