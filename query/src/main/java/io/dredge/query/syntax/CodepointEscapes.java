package io.dredge.query.syntax;

import java.util.HexFormat;

/**
 * The escapes of section 19.2, which are replaced once, before the grammar applies. A malformed one
 * stays: it is harmless in a comment, and the lexer refuses it anywhere else.
 */
final class CodepointEscapes {
  private CodepointEscapes() {}

  static String decode(String written) {
    int at = next(written, 0);
    if (at < 0) {
      return written;
    }
    StringBuilder decoded = new StringBuilder(written.length());
    int done = 0;
    for (; at >= 0; at = next(written, done)) {
      decoded.append(written, done, at).appendCodePoint(value(written, at));
      done = at + length(written, at);
    }
    return decoded.append(written, done, written.length()).toString();
  }

  /** Where an offset of the decoded text is in the written one. */
  static int writtenOffset(String written, int decodedOffset) {
    int offset = decodedOffset;
    int at = next(written, 0);
    while (at >= 0 && at < offset) {
      offset += length(written, at) - Character.charCount(value(written, at));
      at = next(written, at + length(written, at));
    }
    return offset;
  }

  private static int next(String text, int from) {
    // A backslash takes the next character with it, so that an escaped one starts no escape.
    for (int at = text.indexOf('\\', from); at >= 0; at = text.indexOf('\\', at + 2)) {
      if (value(text, at) >= 0) {
        return at;
      }
    }
    return -1;
  }

  private static int length(String text, int at) {
    return text.charAt(at + 1) == 'u' ? 6 : 10;
  }

  /** Negative if there is no well-formed escape. */
  private static int value(String text, int at) {
    if ((!text.startsWith("u", at + 1) && !text.startsWith("U", at + 1))
        || at + length(text, at) > text.length()) {
      return -1;
    }
    int value = 0;
    for (int i = at + 2; i < at + length(text, at); i++) {
      if (!HexFormat.isHexDigit(text.charAt(i))) {
        return -1;
      }
      value = value << 4 | HexFormat.fromHexDigit(text.charAt(i));
    }
    return Character.isValidCodePoint(value) ? value : -1;
  }
}
