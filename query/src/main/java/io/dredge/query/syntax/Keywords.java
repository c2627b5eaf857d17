package io.dredge.query.syntax;

import com.google.common.base.Ascii;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** SPARQL's words, which are found in a text in any case, without copying them out of it. */
final class Keywords {
  static final int ANY = Integer.MAX_VALUE;

  /** How many arguments a built-in function takes. */
  record Arity(int fewest, int most) {}

  private static final int SLOTS = 512;
  private static final int LONGEST = "ENCODE_FOR_URI".length();
  private static final @Nullable String[] TABLE = new String[SLOTS];
  private static final Map<String, Arity> FUNCTIONS = new HashMap<>();

  static {
    words("BASE PREFIX SELECT DISTINCT REDUCED AS CONSTRUCT DESCRIBE ASK FROM NAMED WHERE GROUP");
    words("BY HAVING ORDER ASC DESC LIMIT OFFSET VALUES BINDINGS UNDEF OPTIONAL GRAPH SERVICE");
    words("BIND MINUS UNION FILTER IN NOT EXISTS TRUE FALSE A BOUND");
    words("COUNT SUM MIN MAX AVG SAMPLE GROUP_CONCAT SEPARATOR");
    words("LOAD SILENT INTO CLEAR DROP CREATE ADD MOVE COPY TO INSERT DELETE DATA WITH USING");
    words("DEFAULT ALL");
    functions(0, 0, "RAND NOW UUID STRUUID");
    functions(0, 1, "BNODE");
    functions(0, ANY, "CONCAT COALESCE");
    functions(1, 1, "STR LANG DATATYPE IRI URI ABS CEIL FLOOR ROUND STRLEN UCASE LCASE");
    functions(1, 1, "ENCODE_FOR_URI YEAR MONTH DAY HOURS MINUTES SECONDS TIMEZONE TZ");
    functions(1, 1, "MD5 SHA1 SHA256 SHA384 SHA512 ISIRI ISURI ISBLANK ISLITERAL ISNUMERIC");
    functions(2, 2, "LANGMATCHES CONTAINS STRSTARTS STRENDS STRBEFORE STRAFTER STRLANG STRDT");
    functions(2, 2, "SAMETERM");
    functions(2, 3, "REGEX SUBSTR");
    functions(3, 3, "IF");
    functions(3, 4, "REPLACE");
  }

  private Keywords() {}

  /** The keyword that is spelled there, in upper case. Only {@code a} must be in lower case. */
  static @Nullable String find(String text, int start, int end) {
    if (end - start > LONGEST || (end - start == 1 && text.charAt(start) != 'a')) {
      return null;
    }
    for (int slot = slot(text, start, end); ; slot = (slot + 1) % SLOTS) {
      String word = TABLE[slot];
      if (word == null || (word.length() == end - start && isAt(word, text, start))) {
        return word;
      }
    }
  }

  /**
   * The grammar needs no space after a keyword, as in {@code LIMIT10}. This gives the end of such a
   * keyword, but leaves a misspelt word whole, for the error to name.
   */
  static int endOfFirst(String text, int start, int end) {
    for (int cut = Math.min(end - 1, start + LONGEST); cut > start; cut--) {
      if (find(text, start, cut) != null
          && (!NameCharacters.isLetter(text.charAt(cut)) || find(text, cut, end) != null)) {
        return cut;
      }
    }
    return end;
  }

  /** Null for what is no built-in function with plain arguments. */
  static @Nullable Arity arity(String word) {
    return FUNCTIONS.get(word);
  }

  private static boolean isAt(String word, String text, int start) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) != Ascii.toUpperCase(text.charAt(start + i))) {
        return false;
      }
    }
    return true;
  }

  private static int slot(String text, int start, int end) {
    int hash = 0;
    for (int i = start; i < end; i++) {
      hash = 31 * hash + (text.charAt(i) | ' ');
    }
    return hash & (SLOTS - 1);
  }

  private static void words(String words) {
    for (String word : words.split(" ", -1)) {
      int slot = slot(word, 0, word.length());
      while (TABLE[slot] != null) {
        slot = (slot + 1) % SLOTS;
      }
      // The grammar's comparisons with its constants then succeed by identity.
      TABLE[slot] = word.intern();
    }
  }

  private static void functions(int fewest, int most, String names) {
    words(names);
    for (String name : names.split(" ", -1)) {
      FUNCTIONS.put(name, new Arity(fewest, most));
    }
  }
}
