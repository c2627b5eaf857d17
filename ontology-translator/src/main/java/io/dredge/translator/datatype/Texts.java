package io.dredge.translator.datatype;

import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/** The datatypes for text and binary data. */
final class Texts {
  /** The characters that may start a name, and those that may follow, from XML 1.0, section 2.3. */
  private static final String START =
      "A-Z_a-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF"
          + "\\u200C\\u200D\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF"
          + "\\uFDF0-\\uFFFD\\x{10000}-\\x{EFFFF}";

  private static final String FOLLOW = START + "\\-.0-9\\u00B7\\u0300-\\u036F\\u203F\\u2040";
  private static final Predicate<String> NORMALIZED = matches("[^\\t\\n\\r]*");
  private static final Predicate<String> HEX = matches("[0-9a-fA-F]*");

  static final Predicate<String> LANGUAGE = matches("[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*+");

  /** The datatypes whose values are strings, each with the test for its values. */
  static final Map<IRI, Predicate<String>> STRINGS =
      Map.of(
          XSD.STRING, text -> true,
          XSD.NORMALIZEDSTRING, NORMALIZED,
          XSD.TOKEN, NORMALIZED.and(Texts::isCollapsed),
          XSD.LANGUAGE, LANGUAGE,
          XSD.NAME, matches("[:" + START + "][:" + FOLLOW + "]*+"),
          XSD.NCNAME, matches("[" + START + "][" + FOLLOW + "]*+"),
          XSD.NMTOKEN, matches("[:" + FOLLOW + "]++"));

  private Texts() {}

  static @Nullable String hex(String label) {
    return label.length() % 2 == 0 && HEX.test(label) ? label.toUpperCase(Locale.ROOT) : null;
  }

  static @Nullable String base64(String label) {
    String packed = label.replace(" ", "");
    try {
      String again = Base64.getEncoder().encodeToString(Base64.getDecoder().decode(packed));
      return again.equals(packed) && isCollapsed(label) ? packed : null;
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
  }

  private static boolean isCollapsed(String text) {
    return !text.startsWith(" ") && !text.endsWith(" ") && !text.contains("  ");
  }

  private static Predicate<String> matches(String regex) {
    return Pattern.compile(regex).asMatchPredicate();
  }
}
