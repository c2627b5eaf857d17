package io.dredge.server.input;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bytes to be read as RDF or rules, and what is claimed about them.
 *
 * @param name the name in messages, whose extension hints at the syntax; empty for a request body
 * @param base the IRI against which relative IRIs are resolved
 * @param size the number of bytes, or -1 if that is not known
 * @param syntax the syntax that a media type has claimed
 * @param charset the encoding that was claimed; a byte-order mark overrides it
 */
public record Document(
    String name,
    String base,
    InputStream bytes,
    long size,
    @Nullable Syntax syntax,
    @Nullable Charset charset) {

  /** The start of a message about a place in a document. A line or column below 1 is left out. */
  public static String at(String name, long line, long column) {
    List<String> parts = new ArrayList<>();
    if (!name.isEmpty()) {
      parts.add(name);
    }
    if (line > 0) {
      parts.add("line " + line + (column > 0 ? ", column " + column : ""));
    }
    return parts.isEmpty() ? "" : String.join(", ", parts) + ": ";
  }

  /** The same for an offset into a text. */
  public static String at(String name, String text, int offset) {
    long line = 1 + text.substring(0, offset).chars().filter(c -> c == '\n').count();
    return at(name, line, offset - text.lastIndexOf('\n', offset - 1));
  }

  Document holding(String innerName, InputStream inner, long innerSize) {
    return new Document(innerName, base, inner, innerSize, syntax, charset);
  }
}
