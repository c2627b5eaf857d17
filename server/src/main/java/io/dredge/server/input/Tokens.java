package io.dredge.server.input;

/**
 * Steps through Turtle, SPARQL or rules just closely enough to tell punctuation from the insides of
 * strings, IRIs and comments. It accepts any text.
 */
final class Tokens {
  /** What the current token is. {@code OTHER} is one character, or an escaped one. */
  enum Kind {
    STRING,
    IRI,
    COMMENT,
    OTHER
  }

  private final String text;
  private int start;
  private int end;
  private Kind kind = Kind.OTHER;

  Tokens(String text) {
    this.text = text;
  }

  /** Moves to the next token, if there is one. */
  boolean next() {
    start = end;
    if (start >= text.length()) {
      return false;
    }
    char first = text.charAt(start);
    kind = Kind.OTHER;
    end = start + (first == '\\' ? 2 : 1);
    if (first == '"' || first == '\'') {
      string(first);
    } else if (first == '#') {
      kind = Kind.COMMENT;
      end = firstOf("\n\r");
    } else if (first == '<') {
      int stop = firstOf("<>\"{} \t\n\r");
      if (stop == text.length() || text.charAt(stop) == '>') {
        kind = Kind.IRI;
        end = stop + 1;
      }
    }
    return true;
  }

  Kind kind() {
    return kind;
  }

  int start() {
    return start;
  }

  private void string(char quote) {
    String triple = quote == '"' ? "\"\"\"" : "'''";
    String closer = text.startsWith(triple, start) ? triple : triple.substring(2);
    kind = Kind.STRING;
    end = start + closer.length();
    while (end < text.length() && !text.startsWith(closer, end)) {
      end += text.charAt(end) == '\\' ? 2 : 1;
    }
    end += closer.length();
  }

  private int firstOf(String stops) {
    int at = start + 1;
    while (at < text.length() && stops.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return at;
  }
}
