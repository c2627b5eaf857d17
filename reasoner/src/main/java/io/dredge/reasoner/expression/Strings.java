package io.dredge.reasoner.expression;

import com.google.common.net.PercentEscaper;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/** The functions on strings. Lengths, positions and order are by code point. */
final class Strings {
  private static final PercentEscaper UNRESERVED = new PercentEscaper("-._~", false);
  private static final Value EMPTY = simple("");

  private Strings() {}

  static boolean isSimple(Value value) {
    return Literals.type(value) == CoreDatatype.XSD.STRING;
  }

  static boolean isTagged(Value value) {
    return value.isLiteral() && ((Literal) value).getCoreDatatype() == CoreDatatype.RDF.LANGSTRING;
  }

  static boolean isText(Value value) {
    return isSimple(value) || isTagged(value);
  }

  /** A literal's tag, which is empty if it has none. */
  static String language(Value literal) {
    return ((Literal) literal).getLanguage().orElse("");
  }

  static Value simple(String text) {
    return Literals.VALUES.createLiteral(text);
  }

  /** The text with the tag of a string, if that has one. */
  static Value like(Value model, String text) {
    return isTagged(model) ? Literals.VALUES.createLiteral(text, language(model)) : simple(text);
  }

  /** Section 17.4.3.1.2 of SPARQL 1.1. */
  static boolean areCompatible(Value text, Value part) {
    return isSimple(part)
        ? isText(text)
        : isTagged(text) && isTagged(part) && language(text).equalsIgnoreCase(language(part));
  }

  static int compare(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return weight(left.charAt(i)) - weight(right.charAt(i));
      }
    }
    return left.length() - right.length();
  }

  private static int weight(char unit) {
    return Character.isSurrogate(unit) ? unit + Character.MIN_SUPPLEMENTARY_CODE_POINT : unit;
  }

  static Value length(Value text) {
    String label = text.stringValue();
    return Numeral.integer(label.codePointCount(0, label.length()));
  }

  static <R> Operand<R> slice(List<Operand<R>> operands) {
    return row -> {
      Value text = operands.get(0).apply(row);
      Numeral from = Numeral.of(operands.get(1).apply(row));
      Numeral count = operands.size() > 2 ? Numeral.of(operands.get(2).apply(row)) : null;
      return text == null || !isText(text) || from == null || (operands.size() > 2 && count == null)
          ? null
          : substring(text, from, count);
    };
  }

  private static Value substring(Value text, Numeral from, @Nullable Numeral count) {
    String label = text.stringValue();
    int size = label.codePointCount(0, label.length());
    double first = Maths.round(from).real() - 1;
    double end = count == null ? size : Math.min(size, first + Maths.round(count).real());
    first = Math.max(0, first);
    if (!(first < end)) {
      return like(text, "");
    }
    return like(
        text,
        size == label.length()
            ? label.substring((int) first, (int) end)
            : label.substring(
                label.offsetByCodePoints(0, (int) first), label.offsetByCodePoints(0, (int) end)));
  }

  static Value before(Value text, Value part) {
    int index = text.stringValue().indexOf(part.stringValue());
    return index < 0 ? EMPTY : like(text, text.stringValue().substring(0, index));
  }

  static Value after(Value text, Value part) {
    int index = text.stringValue().indexOf(part.stringValue());
    return index < 0
        ? EMPTY
        : like(text, text.stringValue().substring(index + part.stringValue().length()));
  }

  static <R> Operand<R> concatenation(List<Operand<R>> operands) {
    return row -> {
      StringBuilder all = new StringBuilder();
      Value model = EMPTY;
      for (int i = 0; i < operands.size(); i++) {
        Value part = operands.get(i).apply(row);
        if (part == null || !isText(part)) {
          return null;
        } else if (i == 0) {
          model = part;
        } else if (!language(model).equalsIgnoreCase(language(part))) {
          model = EMPTY;
        }
        all.append(part.stringValue());
      }
      return like(model, all.toString());
    };
  }

  static @Nullable Value encodeForUri(Value text) {
    try {
      return simple(UNRESERVED.escape(text.stringValue()));
    } catch (IllegalArgumentException halfASurrogatePair) {
      return null;
    }
  }

  static @Nullable Value digest(String algorithm, Value text) {
    if (!isSimple(text)) {
      return null;
    }
    try {
      byte[] bytes = text.stringValue().getBytes(StandardCharsets.UTF_8);
      return simple(HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(bytes)));
    } catch (NoSuchAlgorithmException e) {
      return null;
    }
  }

  /** Basic filtering, by section 3.3.1 of RFC 4647. */
  static @Nullable Value languageMatches(Value language, Value pattern) {
    if (!isSimple(language) || !isSimple(pattern)) {
      return null;
    }
    String tag = language.stringValue();
    String range = pattern.stringValue();
    return Logic.of(
        range.equals("*")
            ? !tag.isEmpty()
            : tag.regionMatches(true, 0, range, 0, range.length())
                && (tag.length() == range.length() || tag.charAt(range.length()) == '-'));
  }
}
