package io.dredge.server.http;

import io.dredge.server.fault.Refusal;
import io.dredge.server.input.TermParser;
import io.dredge.server.input.Text;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** The parameters of a query string and of a form. */
public final class Parameters {
  private final Map<String, List<String>> values = new LinkedHashMap<>();

  /** Decodes strictly. A file sent as a parameter keeps its byte-order mark, which is honoured. */
  void add(byte[] encoded, @Nullable Charset charset) {
    int start = 0;
    while (start < encoded.length) {
      int end = indexOf(encoded, '&', start, encoded.length);
      int equals = indexOf(encoded, '=', start, end);
      if (end > start) {
        String name = Text.decode("A parameter's name", unescape(encoded, start, equals), charset);
        byte[] value = unescape(encoded, Math.min(equals + 1, end), end);
        values
            .computeIfAbsent(name, key -> new ArrayList<>())
            .add(Text.decode("The parameter " + name, value, charset));
      }
      start = end + 1;
    }
  }

  private static int indexOf(byte[] bytes, char wanted, int from, int to) {
    int at = from;
    while (at < to && bytes[at] != wanted) {
      at++;
    }
    return at;
  }

  private static byte[] unescape(byte[] bytes, int from, int to) {
    byte[] plain = new byte[to - from];
    int length = 0;
    for (int at = from; at < to; at++) {
      if (bytes[at] != '%') {
        plain[length++] = bytes[at] == '+' ? (byte) ' ' : bytes[at];
      } else if (at + 2 < to
          && HexFormat.isHexDigit(bytes[at + 1])
          && HexFormat.isHexDigit(bytes[at + 2])) {
        int high = HexFormat.fromHexDigit(bytes[++at]);
        plain[length++] = (byte) (high << 4 | HexFormat.fromHexDigit(bytes[++at]));
      } else {
        throw Refusal.Kind.BAD_REQUEST.because(
            "A parameter is not URL-encoded: '%' must be followed by two hexadecimal digits");
      }
    }
    return Arrays.copyOf(plain, length);
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(values.keySet());
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  /** The value of a parameter that may be given once. */
  public @Nullable String one(String name) {
    List<String> all = all(name);
    if (all.size() > 1) {
      throw Refusal.Kind.BAD_REQUEST.because("The parameter " + name + " is given more than once");
    }
    return all.isEmpty() ? null : all.get(0);
  }

  public String required(String name) {
    String value = one(name);
    if (value == null) {
      throw Refusal.Kind.BAD_REQUEST.because("The parameter " + name + " is missing");
    }
    return value;
  }

  public boolean flag(String name, boolean otherwise) {
    String value = one(name);
    if (value != null && !value.matches("(?i)true|false|")) {
      throw Refusal.Kind.BAD_REQUEST.because(name + " must be true or false, not '" + value + "'");
    }
    return value == null ? otherwise : !value.equalsIgnoreCase("false");
  }

  /** A whole number, zero or more. */
  public long number(String name, long otherwise) {
    String value = one(name);
    return value == null ? otherwise : parseNumber(value, name);
  }

  public static long parseNumber(String value, String name) {
    if (!value.matches("\\d{1,18}")) {
      throw Refusal.Kind.BAD_REQUEST.because(
          name + " must be a whole number, zero or more, not '" + value + "'");
    }
    return Long.parseLong(value);
  }

  /** An N-Triples term of one kind, if the parameter is given. */
  public <T extends Value> @Nullable T term(String name, Class<T> kind) {
    String value = one(name);
    return value == null ? null : TermParser.term(value, name, kind);
  }
}
