package io.dredge.sail;

import org.eclipse.rdf4j.sail.SailException;

/**
 * Rules were refused: they are malformed or unsafe, close a cycle through negation or aggregation,
 * or derive more facts than the limit allows. The message has the position, the cause and a hint.
 */
public final class RuleException extends SailException {
  private static final long serialVersionUID = 1;

  private final int line;
  private final int column;

  /** Takes 0 for the line and column of a rule that nobody wrote. */
  public RuleException(String message, int line, int column) {
    super(message);
    this.line = line;
    this.column = column;
  }

  /** The line in the text of the rules, counted from 1, or 0 if there is none. */
  public int line() {
    return line;
  }

  /** The column, counted from 1, or 0 if there is none. */
  public int column() {
    return column;
  }
}
