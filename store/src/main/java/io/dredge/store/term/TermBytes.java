package io.dredge.store.term;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/**
 * How a term is spelled in the dictionary. An IRI or blank node is its UTF-8 text. A literal is its
 * label followed by a suffix whose last byte says what it is: nothing more for a string, a
 * datatype's id, or a language tag and its length.
 */
final class TermBytes {
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final Pattern LANGUAGE_TAG = Pattern.compile("[A-Za-z]++(?:[-_][A-Za-z0-9]++)*+");
  private static final byte STRING = 0;
  private static final byte TYPED = 1;
  private static final byte TAGGED = 2;
  private static final int SUFFIX = Integer.BYTES + 1;

  private TermBytes() {}

  /** Null if the text has half a surrogate pair, which UTF-8 cannot hold. */
  static byte @Nullable [] utf8(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isSurrogate(c)) {
        if (Character.isLowSurrogate(c)
            || i + 1 == text.length()
            || !Character.isLowSurrogate(text.charAt(i + 1))) {
          return null;
        }
        i++;
      }
    }
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /**
   * RDF's syntaxes have no escapes for tags. RDF4J's stores accept an underscore, as in en_us, and
   * its parsers read that back.
   */
  static boolean isLanguageTag(String tag) {
    return LANGUAGE_TAG.matcher(tag).matches();
  }

  static byte[] string(byte[] label) {
    byte[] bytes = Arrays.copyOf(label, label.length + 1);
    bytes[label.length] = STRING;
    return bytes;
  }

  static byte[] typed(byte[] label, int datatype) {
    byte[] bytes = Arrays.copyOf(label, label.length + SUFFIX);
    setSuffix(bytes, datatype, TYPED);
    return bytes;
  }

  static byte[] tagged(byte[] label, String language) {
    byte[] tag = language.getBytes(StandardCharsets.UTF_8);
    byte[] bytes = Arrays.copyOf(label, label.length + tag.length + SUFFIX);
    System.arraycopy(tag, 0, bytes, label.length, tag.length);
    setSuffix(bytes, tag.length, TAGGED);
    return bytes;
  }

  private static void setSuffix(byte[] bytes, int number, byte form) {
    INT.set(bytes, bytes.length - SUFFIX, number);
    bytes[bytes.length - 1] = form;
  }

  /** The id of the datatype of the literal that ends here, or none for a string, tagged or not. */
  static int datatype(byte[] bytes, int end) {
    return bytes[end - 1] == TYPED ? (int) INT.get(bytes, end - SUFFIX) : Ids.NONE;
  }

  static void setDatatype(byte[] bytes, int datatype) {
    setSuffix(bytes, datatype, TYPED);
  }

  static boolean isTagged(int kind, byte[] bytes) {
    return kind == Ids.LITERAL_KIND && bytes[bytes.length - 1] == TAGGED;
  }

  /**
   * A copy of a tagged literal with the tag in lower case. Tags that differ in case alone are one
   * tag.
   */
  static byte[] foldTag(byte[] bytes, int start, int end) {
    byte[] folded = Arrays.copyOfRange(bytes, start, end);
    if (folded[folded.length - 1] == TAGGED) {
      int tagEnd = folded.length - SUFFIX;
      for (int i = tagEnd - (int) INT.get(folded, tagEnd); i < tagEnd; i++) {
        if (folded[i] >= 'A' && folded[i] <= 'Z') {
          folded[i] = (byte) (folded[i] + ('a' - 'A'));
        }
      }
    }
    return folded;
  }

  static Literal literal(byte[] bytes, int start, int end, Dictionary dictionary) {
    ValueFactory values = SimpleValueFactory.getInstance();
    String label = text(bytes, start, endOfLabel(bytes, end));
    if (bytes[end - 1] == TYPED) {
      return values.createLiteral(label, dictionary.datatype(datatype(bytes, end)));
    }
    String language = language(bytes, end);
    return language == null ? values.createLiteral(label) : values.createLiteral(label, language);
  }

  /** Takes the end of a literal. */
  static int endOfLabel(byte[] bytes, int end) {
    return switch (bytes[end - 1]) {
      case STRING -> end - 1;
      case TYPED -> end - SUFFIX;
      default -> end - SUFFIX - (int) INT.get(bytes, end - SUFFIX);
    };
  }

  /** The tag of the literal that ends here, or null. */
  static @Nullable String language(byte[] bytes, int end) {
    return bytes[end - 1] == TAGGED ? text(bytes, endOfLabel(bytes, end), end - SUFFIX) : null;
  }

  static String text(byte[] bytes, int start, int end) {
    return new String(bytes, start, end - start, StandardCharsets.UTF_8);
  }

  static int hash(int kind, byte[] bytes) {
    long hash = bytes.length * 4L + kind;
    int i = 0;
    for (; i + Long.BYTES <= bytes.length; i += Long.BYTES) {
      hash = HashCommon.mix(hash ^ (long) LONG.get(bytes, i));
    }
    long tail = 0;
    for (; i < bytes.length; i++) {
      tail = tail << 8 | (bytes[i] & 0xFF);
    }
    return (int) HashCommon.murmurHash3(hash ^ tail);
  }
}
