package io.dredge.reasoner.syntax;

import java.util.Locale;
import org.antlr.v4.runtime.Token;

/** Backslash escapes, as Turtle has them, in both directions. */
final class Escapes {
  private static final String LETTERS = "tbnrf\"'`\\";
  private static final String MEANINGS = "\t\b\n\r\f\"'`\\";
  private static final int BRIEF = 60;

  private Escapes() {}

  /** The text between two marks, with the marks. */
  static String quote(String text, char mark) {
    StringBuilder out = new StringBuilder().append(mark);
    text.codePoints()
        .forEach(
            c -> {
              if (c == mark || c == '\\' || c == '\n' || c == '\r' || c == '\t') {
                out.append('\\').append(LETTERS.charAt(MEANINGS.indexOf(c)));
              } else {
                append(out, c, isInvisible(c));
              }
            });
    return out.append(mark).toString();
  }

  /** An IRI in angle brackets. */
  static String bracket(String iri) {
    StringBuilder out = new StringBuilder("<");
    iri.codePoints().forEach(c -> append(out, c, isInvisible(c) || " <>\"{}|^`\\".indexOf(c) >= 0));
    return out.append('>').toString();
  }

  /** The start of a user's text, on one line, for a message. */
  static String brief(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints().limit(BRIEF).forEach(c -> append(out, c, isInvisible(c)));
    return text.codePointCount(0, text.length()) > BRIEF ? out + "..." : out.toString();
  }

  private static boolean isInvisible(int c) {
    return Character.isISOControl(c)
        || Character.getType(c) == Character.SURROGATE
        || c == 0x2028
        || c == 0x2029;
  }

  private static void append(StringBuilder out, int c, boolean escaped) {
    if (escaped) {
      out.append(String.format(Locale.ROOT, "\\u%04X", c));
    } else {
      out.appendCodePoint(c);
    }
  }

  /** The meaning of {@code text}, which is part of {@code token}. */
  static String decode(String text, Token token) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c != '\\') {
        out.append(c);
        continue;
      }
      char letter = text.charAt(at++);
      if (LETTERS.indexOf(letter) >= 0) {
        out.append(MEANINGS.charAt(LETTERS.indexOf(letter)));
        continue;
      }
      int digits = letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
      String hex = text.substring(at, Math.min(at + digits, text.length()));
      if (hex.length() < digits
          || !hex.matches("\\p{XDigit}+")
          || Long.parseLong(hex, 16) > Character.MAX_CODE_POINT) {
        throw new RuleSyntaxException(
            token, "\\" + brief(letter + hex) + " is not an escape", "write a backslash as \\\\");
      }
      out.appendCodePoint(Integer.parseInt(hex, 16));
      at += digits;
    }
    return out.toString();
  }
}
