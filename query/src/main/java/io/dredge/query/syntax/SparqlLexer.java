package io.dredge.query.syntax;

import static io.dredge.query.syntax.NameCharacters.continuesName;
import static io.dredge.query.syntax.NameCharacters.continuesVariable;
import static io.dredge.query.syntax.NameCharacters.isAsciiLetter;
import static io.dredge.query.syntax.NameCharacters.isDigit;
import static io.dredge.query.syntax.NameCharacters.isInIri;
import static io.dredge.query.syntax.NameCharacters.isLetter;
import static io.dredge.query.syntax.NameCharacters.startsName;

import java.util.HexFormat;

/** A cursor over the tokens of a text. A token is a range of it, and is copied only on request. */
final class SparqlLexer {
  /** What the current token is. */
  enum Token {
    IRI,
    PREFIXED_NAME,
    BLANK_NODE,
    VARIABLE,
    STRING,
    LANGUAGE,
    INTEGER,
    DECIMAL,
    DOUBLE,
    /** A keyword or punctuation. */
    SYMBOL,
    /** What no rule of the grammar takes. */
    UNKNOWN,
    END
  }

  static final String TOO_DEEP = "nested deeper than the limit of ";

  private static final String PUNCTUATION = "{}()[].,;*/+-=!<>|^?";
  private static final String[] SYMBOLS = new String[128];
  private static final int STEP = 64;
  private static final int WORK_BETWEEN_CHECKS = 1024 * STEP;

  static {
    PUNCTUATION.chars().forEach(c -> SYMBOLS[c] = Character.toString(c).intern());
  }

  private final String written;
  private final String text;
  private final int maxNesting;
  private final Runnable cancellation;
  private Token token = Token.END;
  private String symbol = "";
  private int start;
  private int end;
  private int colon;
  private boolean escaped;
  private int depth;
  private long work;

  /** No prefix starts before this, which keeps {@code true-true-true} from being read anew. */
  private int plainUntil;

  SparqlLexer(String written, int maxNesting, Runnable cancellation) {
    this.written = written;
    this.text = CodepointEscapes.decode(written);
    this.maxNesting = maxNesting;
    this.cancellation = cancellation;
    end = text.startsWith("\uFEFF") ? 1 : 0;
    next();
  }

  Token token() {
    return token;
  }

  /** The punctuation, or the keyword in upper case. Empty for any other token. */
  String symbol() {
    return symbol;
  }

  int start() {
    return start;
  }

  String text(int from, int to) {
    spend(to - from);
    return text.substring(from, to);
  }

  boolean is(String wanted) {
    return symbol.equals(wanted);
  }

  boolean accept(String wanted) {
    if (is(wanted)) {
      next();
      return true;
    }
    return false;
  }

  void expect(String wanted) {
    if (!accept(wanted)) {
      throw unexpected(isLetter(wanted.charAt(0)) ? wanted : "'" + wanted + "'");
    }
  }

  /** The same where more than that symbol could have come. */
  void expect(String wanted, String expected) {
    if (!accept(wanted)) {
      throw unexpected(expected);
    }
  }

  /** What the token says, without its marks and escapes. Of a prefixed name, the local part. */
  String value() {
    return switch (token) {
      case IRI -> text.substring(start + 1, end - 1);
      case PREFIXED_NAME -> unescaped(colon + 1, end);
      case BLANK_NODE -> text.substring(start + 2, end);
      case VARIABLE, LANGUAGE -> text.substring(start + 1, end);
      case STRING -> unescaped(start + quotes(), end - quotes());
      default -> text.substring(start, end);
    };
  }

  String prefix() {
    return text.substring(start, colon);
  }

  boolean isNumber() {
    return token == Token.INTEGER || token == Token.DECIMAL || token == Token.DOUBLE;
  }

  /** Makes the sign of a number a token of its own, for where an operator is due. */
  void splitSign() {
    if (isNumber() && (at(start) == '+' || at(start) == '-')) {
      token = punctuation();
    }
  }

  /** Whether {@code <<} is here. It is no token, since {@code ?a<<b>} is a comparison. */
  boolean atQuotedTriple() {
    return is("<") && at(end) == '<';
  }

  void openQuotedTriple() {
    descend();
    end = start + 2;
    next();
  }

  void closeQuotedTriple() {
    if (!text.startsWith(">>", start)) {
      throw unexpected("'>>'");
    }
    depth--;
    end = start + 2;
    next();
  }

  /** Counts a small step of work. */
  void tick() {
    spend(STEP);
  }

  /** Counts characters that were copied. A short token can stand for a long IRI. */
  void spend(int characters) {
    work += characters;
    if (work >= WORK_BETWEEN_CHECKS) {
      work = 0;
      cancellation.run();
    }
  }

  void next() {
    tick();
    skipSpace();
    symbol = "";
    escaped = false;
    token = start == text.length() ? Token.END : scan(text.charAt(start));
  }

  SparqlSyntaxException error(int offset, String reason) {
    return SparqlSyntaxException.at(
        written, CodepointEscapes.writtenOffset(written, offset), reason);
  }

  SparqlSyntaxException error(String reason) {
    return error(start, reason);
  }

  SparqlSyntaxException unexpected(String expected) {
    if (atQuotedTriple() || text.startsWith("{|", start) || text.startsWith("{|", start - 1)) {
      return error("RDF-star is not supported");
    }
    String found = token == Token.END ? "end of text" : Excerpt.of(text.substring(start, end));
    if (is("<") && isLetter(at(end))) {
      int stop = endOfIri();
      found +=
          stop == text.length()
              ? ", which starts an IRI that has no '>'"
              : ", which starts an IRI that is not closed before " + Excerpt.of("" + at(stop));
    }
    return error("unexpected " + found + ". Expected " + expected);
  }

  private char at(int offset) {
    return offset < text.length() ? text.charAt(offset) : 0;
  }

  private void skipSpace() {
    int i = end;
    for (boolean comment = false; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\r') {
        comment = false;
      } else if (c == '#') {
        comment = true;
      } else if (!comment && c != ' ' && c != '\t' && c != '\f') {
        break;
      }
    }
    start = i;
    end = i;
  }

  private Token scan(char c) {
    return switch (c) {
      case '<' -> iri();
      case '?', '$' -> variable();
      case '"', '\'' -> string(c);
      case '@' -> language();
      case '_' -> blankNode();
      case '+', '-' -> startsNumber(start + 1) ? number(start + 1) : punctuation();
      default -> {
        if (c == ':' || isLetter(c)) {
          yield name();
        }
        yield startsNumber(start) ? number(start) : punctuation();
      }
    };
  }

  private Token punctuation() {
    char c = text.charAt(start);
    char after = at(start + 1);
    String found =
        switch (c) {
          case '<' -> after == '=' ? "<=" : "<";
          case '>' -> after == '=' ? ">=" : ">";
          case '!' -> after == '=' ? "!=" : "!";
          case '|' -> after == '|' ? "||" : "|";
          case '^' -> after == '^' ? "^^" : "^";
          case '&' -> after == '&' ? "&&" : null;
          default -> c < SYMBOLS.length ? SYMBOLS[c] : null;
        };
    if (found == null) {
      end = text.offsetByCodePoints(start, 1);
      return Token.UNKNOWN;
    }
    if (c == '{' || c == '(' || c == '[') {
      descend();
    } else if (c == '}' || c == ')' || c == ']') {
      depth--;
    }
    symbol = found;
    end = start + found.length();
    return Token.SYMBOL;
  }

  private void descend() {
    if (++depth > maxNesting) {
      throw error(TOO_DEEP + maxNesting + " levels (--max-nesting)");
    }
  }

  private Token iri() {
    int close = endOfIri();
    if (at(close) != '>') {
      return punctuation();
    }
    end = close + 1;
    return Token.IRI;
  }

  private int endOfIri() {
    int i = start + 1;
    while (isInIri(at(i))) {
      i = after(i);
    }
    return i;
  }

  /** The offset of the next character. No store or format can hold half of a surrogate pair. */
  private int after(int offset) {
    char c = text.charAt(offset);
    if (!Character.isSurrogate(c)) {
      return offset + 1;
    } else if (Character.isSurrogatePair(c, at(offset + 1))) {
      return offset + 2;
    }
    throw error(offset, String.format("U+%04X is half of a surrogate pair", (int) c));
  }

  private Token variable() {
    if (!startsName(at(start + 1))) {
      return punctuation();
    }
    int i = start + 1;
    while (continuesVariable(at(i))) {
      i = after(i);
    }
    end = i;
    return Token.VARIABLE;
  }

  private int quotes() {
    return at(start + 1) == at(start) && at(start + 2) == at(start) ? 3 : 1;
  }

  private Token string(char quote) {
    int quotes = quotes();
    int i = start + quotes;
    while (i < text.length()) {
      char c = text.charAt(i);
      if (c == quote && (quotes == 1 || (at(i + 1) == quote && at(i + 2) == quote))) {
        end = i + quotes;
        return Token.STRING;
      } else if (c == '\\' && i + 1 < text.length()) {
        checkEscape(i);
        escaped = true;
        i += 2;
      } else if (quotes == 1 && (c == '\n' || c == '\r')) {
        throw error("this string is not closed on its line. Write a line break as \\n");
      } else {
        i = after(i);
      }
    }
    throw error("this string is never closed");
  }

  private void checkEscape(int offset) {
    char c = at(offset + 1);
    if (c == 'u' || c == 'U') {
      throw error(
          offset,
          "malformed escape. Expected a character's number, as four hexadecimal digits after \\u"
              + " or eight after \\U");
    } else if ("tbnrf\\\"'".indexOf(c) < 0) {
      throw error(
          offset,
          "a backslash cannot escape " + Excerpt.of("" + c) + ". Write a backslash as \\\\");
    }
  }

  private String unescaped(int from, int to) {
    if (!escaped) {
      return text.substring(from, to);
    }
    StringBuilder value = new StringBuilder(to - from);
    int i = from;
    while (i < to) {
      char c = text.charAt(i++);
      if (c == '\\') {
        c = text.charAt(i++);
        int control = "tbnrf".indexOf(c);
        c = control < 0 ? c : "\t\b\n\r\f".charAt(control);
      }
      value.append(c);
    }
    return value.toString();
  }

  private Token language() {
    int i = start + 1;
    while (isAsciiLetter(at(i))) {
      i++;
    }
    if (i == start + 1) {
      return punctuation();
    }
    while (at(i) == '-' && (isAsciiLetter(at(i + 1)) || isDigit(at(i + 1)))) {
      do {
        i++;
      } while (isAsciiLetter(at(i)) || isDigit(at(i)));
    }
    end = i;
    return Token.LANGUAGE;
  }

  private Token blankNode() {
    if (at(start + 1) != ':' || !startsName(at(start + 2))) {
      return punctuation();
    }
    end = endOfDottedName(start + 2);
    return Token.BLANK_NODE;
  }

  /** Dots may be within such a name, but not at its end. */
  private int endOfDottedName(int from) {
    int last = from;
    int i = from;
    while (continuesName(at(i)) || at(i) == '.') {
      i = after(i);
      last = text.charAt(i - 1) == '.' ? last : i;
    }
    return last;
  }

  private Token name() {
    if (start >= plainUntil) {
      colon = endOfDottedName(start);
      if (at(colon) == ':') {
        end = endOfLocalName(colon + 1);
        return Token.PREFIXED_NAME;
      }
      plainUntil = colon;
    }
    end = start;
    while (startsName(at(end))) {
      end++;
    }
    String word = Keywords.find(text, start, end);
    if (word == null) {
      end = Keywords.endOfFirst(text, start, end);
      word = Keywords.find(text, start, end);
    }
    symbol = word == null ? "" : word;
    return word == null ? Token.UNKNOWN : Token.SYMBOL;
  }

  private int endOfLocalName(int from) {
    int last = from;
    int i = from;
    while (true) {
      char c = at(i);
      if ((i == from ? startsName(c) : continuesName(c)) || c == ':') {
        i = after(i);
      } else if (c == '%' && HexFormat.isHexDigit(at(i + 1)) && HexFormat.isHexDigit(at(i + 2))) {
        i += 3;
      } else if (c == '\\' && "_~.-!$&'()*+,;=/?#@%".indexOf(at(i + 1)) >= 0) {
        escaped = true;
        i += 2;
      } else if (c == '.' && i > from) {
        i++;
        continue;
      } else {
        return last;
      }
      last = i;
    }
  }

  private boolean startsNumber(int offset) {
    return isDigit(at(offset)) || (at(offset) == '.' && isDigit(at(offset + 1)));
  }

  private Token number(int from) {
    Token kind = Token.INTEGER;
    end = endOfDigits(from);
    if (at(end) == '.' && (isDigit(at(end + 1)) || endOfExponent(end + 1) > end + 1)) {
      kind = Token.DECIMAL;
      end = endOfDigits(end + 1);
    }
    int mantissa = end;
    end = endOfExponent(mantissa);
    return end > mantissa ? Token.DOUBLE : kind;
  }

  private int endOfExponent(int from) {
    if (at(from) != 'e' && at(from) != 'E') {
      return from;
    }
    int digits = at(from + 1) == '+' || at(from + 1) == '-' ? from + 2 : from + 1;
    return isDigit(at(digits)) ? endOfDigits(digits) : from;
  }

  private int endOfDigits(int from) {
    int i = from;
    while (isDigit(at(i))) {
      i++;
    }
    return i;
  }
}
