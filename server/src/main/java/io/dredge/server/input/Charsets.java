package io.dredge.server.input;

import io.dredge.server.fault.Refusal;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the encoding that a text marks for itself. Nothing is guessed from letter frequencies. */
public final class Charsets {
  private static final Pattern XML_DECLARATION =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)[\"']");

  private Charsets() {}

  /** The charset of a name that a user gave. */
  public static Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw Refusal.Kind.UNSUPPORTED_FORMAT.because("Unknown encoding '" + name + "'", e);
    }
  }

  /**
   * Goes by a byte-order mark or zero bytes, then the claim, then XML's declaration, then UTF-8.
   */
  static Charset of(byte[] head, @Nullable Charset claimed) {
    int first = ByteBuffer.wrap(Arrays.copyOf(head, 4)).getInt();
    boolean whole = head.length >= 4;
    if (whole && (first == 0xFFFE0000 || (first & 0x00FFFFFF) == 0)) {
      return Charset.forName("UTF-32LE");
    } else if (whole && (first == 0x0000FEFF || (first & 0xFFFFFF00) == 0)) {
      return Charset.forName("UTF-32BE");
    } else if (first >>> 16 == 0xFFFE || (whole && (first & 0x00FF00FF) == 0)) {
      return StandardCharsets.UTF_16LE;
    } else if (first >>> 16 == 0xFEFF || (whole && (first & 0xFF00FF00) == 0)) {
      return StandardCharsets.UTF_16BE;
    } else if (first >>> 8 == 0xEFBBBF) {
      return StandardCharsets.UTF_8;
    }
    Charset charset = claimed != null ? claimed : declared(head);
    // Text without zero bytes is not UTF-16, whatever a declaration left from before says.
    return charset.name().matches("UTF-(16|32).*") ? StandardCharsets.UTF_8 : charset;
  }

  private static Charset declared(byte[] head) {
    Matcher declaration =
        XML_DECLARATION.matcher(
            new String(head, 0, Math.min(head.length, 200), StandardCharsets.ISO_8859_1));
    return declaration.lookingAt() ? named(declaration.group(1)) : StandardCharsets.UTF_8;
  }
}
