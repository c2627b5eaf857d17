package io.dredge.query.syntax;

import io.dredge.query.algebra.Expr;

/** A user's text for a message: short, on one line, and with nothing in it that cannot be seen. */
final class Excerpt {
  private static final int LONGEST = 40;

  private Excerpt() {}

  static String of(Expr.Var variable) {
    return of("?" + variable.name());
  }

  static String of(String piece) {
    int first = piece.isEmpty() ? 'a' : piece.codePointAt(0);
    if (isInvisible(first)) {
      return first == ' ' ? "a space" : String.format("character U+%04X", first);
    }
    StringBuilder shown = new StringBuilder();
    piece
        .codePoints()
        .limit(LONGEST)
        .takeWhile(c -> c == ' ' || !isInvisible(c))
        .forEach(shown::appendCodePoint);
    return "'" + shown + (shown.length() < piece.length() ? "...'" : "'");
  }

  private static boolean isInvisible(int c) {
    return Character.isISOControl(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT
        || Character.getType(c) == Character.SURROGATE;
  }
}
