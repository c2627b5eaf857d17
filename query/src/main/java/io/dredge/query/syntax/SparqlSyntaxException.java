package io.dredge.query.syntax;

import org.eclipse.rdf4j.query.MalformedQueryException;

/** A fault in the text of a query or an update. Its message starts with the line and column. */
public final class SparqlSyntaxException extends MalformedQueryException {
  private static final long serialVersionUID = 1;

  private final int line;
  private final int column;
  private final String reason;

  private SparqlSyntaxException(int line, int column, String reason) {
    super("line " + line + ", column " + column + ": " + reason);
    this.line = line;
    this.column = column;
    this.reason = reason;
  }

  static SparqlSyntaxException at(String text, int offset, String reason) {
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < offset; i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        line++;
        lineStart = i + 1;
      }
    }
    return new SparqlSyntaxException(line, 1 + text.codePointCount(lineStart, offset), reason);
  }

  /** Counted from 1. */
  public int line() {
    return line;
  }

  /** Counted from 1, in characters. */
  public int column() {
    return column;
  }

  /** The message without the line and column. */
  public String reason() {
    return reason;
  }
}
