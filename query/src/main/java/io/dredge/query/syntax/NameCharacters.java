package io.dredge.query.syntax;

/** The grammar's classes of characters. A surrogate counts as what its pair would. */
final class NameCharacters {
  private NameCharacters() {}

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  static boolean isAsciiLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  /** {@code PN_CHARS_BASE}. */
  static boolean isLetter(char c) {
    if (c < 0xC0) {
      return isAsciiLetter(c);
    }
    return (c <= 0x2FF && c != 0xD7 && c != 0xF7)
        || (c >= 0x370 && c <= 0x1FFF && c != 0x37E)
        || c == 0x200C
        || c == 0x200D
        || (c >= 0x2070 && c <= 0x218F)
        || (c >= 0x2C00 && c <= 0x2FEF)
        || (c >= 0x3001 && c <= 0xDB7F)
        || Character.isLowSurrogate(c)
        || (c >= 0xF900 && c <= 0xFDCF)
        || (c >= 0xFDF0 && c <= 0xFFFD);
  }

  /** What a variable's name, a blank node's label or a local name can start with. */
  static boolean startsName(char c) {
    return isLetter(c) || isDigit(c) || c == '_';
  }

  static boolean continuesVariable(char c) {
    return startsName(c) || c == 0xB7 || (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040;
  }

  /** {@code PN_CHARS}. */
  static boolean continuesName(char c) {
    return continuesVariable(c) || c == '-';
  }

  static boolean isInIri(char c) {
    return switch (c) {
      case '<', '>', '"', '{', '}', '|', '^', '`', '\\' -> false;
      default -> c > ' ';
    };
  }
}
