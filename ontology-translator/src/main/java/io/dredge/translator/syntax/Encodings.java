package io.dredge.translator.syntax;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.rio.RDFParseException;

/** Turns bytes into text: by their byte order mark, by their XML declaration, or else as UTF-8. */
final class Encodings {
  private static final Pattern DECLARED =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");
  private static final int DECLARATION_BYTES = 200;

  private Encodings() {}

  /** The text of the start of a file, which may stop in the middle of a character. */
  static String start(byte[] head) {
    return withoutMark(new String(head, charset(head)));
  }

  static String decode(byte[] bytes) {
    Charset charset = charset(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (failed) {
      long line = decoded.chars().filter(character -> character == '\n').count() + 1;
      throw new RDFParseException(
          "the text is not " + charset, line, decoded.length() - decoded.lastIndexOf('\n'));
    }
    return withoutMark(decoded);
  }

  private static Charset charset(byte[] bytes) {
    String start =
        new String(
            bytes, 0, Math.min(bytes.length, DECLARATION_BYTES), StandardCharsets.ISO_8859_1);
    if (start.startsWith("\u00FE\u00FF") || start.startsWith("\u00FF\u00FE")) {
      return StandardCharsets.UTF_16;
    }
    Matcher declared = DECLARED.matcher(start);
    return declared.lookingAt() && Charset.isSupported(declared.group(1))
        ? Charset.forName(declared.group(1))
        : StandardCharsets.UTF_8;
  }

  private static String withoutMark(String text) {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
