package io.dredge.reasoner.syntax;

import org.antlr.v4.runtime.Token;

/** Text is not a valid rule document. The message gives the position, the cause and a hint. */
public final class RuleSyntaxException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int line;
  private final int column;

  RuleSyntaxException(Token at, String cause, String hint) {
    this(at.getLine(), at.getCharPositionInLine() + 1, cause, hint);
  }

  RuleSyntaxException(int line, int column, String cause, String hint) {
    super("line " + line + ", column " + column + ": " + cause + ". Hint: " + hint + ".");
    this.line = line;
    this.column = column;
  }

  /** Counted from 1. */
  public int line() {
    return line;
  }

  /** Counted from 1, in code points. */
  public int column() {
    return column;
  }
}
