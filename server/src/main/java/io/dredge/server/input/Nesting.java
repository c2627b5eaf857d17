package io.dredge.server.input;

import io.dredge.server.fault.Refusal;

/** Counts how deep a parser is, and stops it long before the stack would. */
final class Nesting {
  private final int limit;
  private int depth;

  Nesting(int limit) {
    this.limit = limit;
  }

  /**
   * Goes one level down.
   *
   * @throws IllegalArgumentException past the limit; the caller adds the position
   */
  void enter() {
    if (++depth > limit) {
      throw new IllegalArgumentException(
          "nested deeper than the limit of " + limit + " levels (--max-nesting)");
    }
  }

  /** Refuses a text whose brackets nest too deep, for a parser that cannot be made to count. */
  void checkBrackets(String name, String text) {
    Tokens tokens = new Tokens(text);
    try {
      while (tokens.next()) {
        switch (text.charAt(tokens.start())) {
          case '(', '[', '{' -> enter();
          case ')', ']', '}' -> leave();
          default -> {}
        }
      }
    } catch (IllegalArgumentException e) {
      throw Refusal.Kind.MALFORMED_DATA.because(
          Document.at(name, text, tokens.start()) + e.getMessage(), e);
    }
  }

  void leave() {
    depth = Math.max(0, depth - 1);
  }
}
