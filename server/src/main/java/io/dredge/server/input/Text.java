package io.dredge.server.input;

import io.dredge.server.fault.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Decoded text that knows its line and column. A byte that does not fit the encoding is refused and
 * never replaced. In a file with Windows line ends they are read as line feeds, inside long strings
 * too, so that the file means what it meant before it was converted.
 */
public final class Text extends Reader {
  static final int HEAD = 16 * 1024;

  private final String name;
  private InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(HEAD);
  private final char[] chars = new char[HEAD];
  private final String head;
  private final boolean windowsLines;
  private int next;
  private int end;
  private boolean drained;
  private boolean carriageReturnHeld;

  // The position of chars[counted], brought up to date only when asked for or on a refill.
  private int counted;
  private long line = 1;
  private long column = 1;

  Text(String name, InputStream in, @Nullable Charset claimed) throws IOException {
    this.name = name;
    this.in = in;
    byte[] start = in.readNBytes(HEAD);
    Charset charset = Charsets.of(start, claimed);
    decoder = charset.newDecoder();
    bytes.put(start).flip();
    String decoded = new String(start, charset);
    if (decoded.startsWith("\uFEFF")) {
      decoded = decoded.substring(1);
      bytes.position("\uFEFF".getBytes(charset).length);
    }
    head = decoded;
    String firstLine = head.substring(0, head.indexOf('\n') + 1);
    windowsLines =
        firstLine.endsWith("\r\n") && !firstLine.contains("\"\"\"") && !firstLine.contains("'''");
  }

  /** Decodes a whole text. */
  public static String decode(String name, byte[] bytes, @Nullable Charset claimed) {
    if (isPlainAscii(bytes)) {
      return new String(bytes, StandardCharsets.US_ASCII);
    }
    try {
      return new Text(name, new ByteArrayInputStream(bytes), claimed).rest();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Nearly every query is, and then needs none of the buffers. */
  private static boolean isPlainAscii(byte[] bytes) {
    for (byte b : bytes) {
      if (b <= 0 || b == '\r') {
        return false;
      }
    }
    return true;
  }

  /** The start of the text, for telling its syntax. */
  String head() {
    return head;
  }

  /** If the text is UTF-8, passes the bytes that follow its head through a filter. */
  void filterUtf8(UnaryOperator<InputStream> filter) {
    if (decoder.charset().equals(StandardCharsets.UTF_8)) {
      in = filter.apply(in);
    }
  }

  String rest() throws IOException {
    StringWriter all = new StringWriter();
    transferTo(all);
    return all.toString();
  }

  /** The start of a message about the character that was read last. */
  String here() {
    count(Math.max(counted, next - 1));
    return Document.at(name, line, column);
  }

  @Override
  public int read() throws IOException {
    return next < end || fill() ? chars[next++] : -1;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (next == end && !fill()) {
      return -1;
    }
    int count = Math.min(length, end - next);
    System.arraycopy(chars, next, into, offset, count);
    next += count;
    return count;
  }

  /** Leaves the bytes open: they may be one entry of an archive. */
  @Override
  public void close() {}

  private void count(int upTo) {
    for (int i = counted; i < upTo; i++) {
      if (chars[i] == '\n') {
        line++;
        column = 0;
      }
      column++;
    }
    counted = upTo;
  }

  private boolean fill() throws IOException {
    count(end);
    counted = 0;
    next = 0;
    end = 0;
    while (end == 0 && !(drained && !bytes.hasRemaining() && !carriageReturnHeld)) {
      CharBuffer out = CharBuffer.wrap(chars);
      if (carriageReturnHeld) {
        out.put('\r');
      }
      CoderResult result = decoder.decode(bytes, out, drained);
      carriageReturnHeld = false;
      end = windowsLines ? dropCarriageReturns(out.position()) : out.position();
      if (result.isError()) {
        throw undecodable();
      } else if (result.isUnderflow() && !drained) {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        drained = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
      }
    }
    return end > 0;
  }

  private int dropCarriageReturns(int length) {
    int kept = 0;
    for (int i = 0; i < length; i++) {
      if (chars[i] == '\r' && i + 1 == length && !drained) {
        carriageReturnHeld = true;
      } else if (chars[i] != '\r' || i + 1 == length || chars[i + 1] != '\n') {
        chars[kept++] = chars[i];
      }
    }
    return kept;
  }

  private Refusal undecodable() {
    count(end);
    return Refusal.Kind.MALFORMED_DATA.because(
        String.format(
            "%sthe byte 0x%02X is not valid %s. If the text is in another encoding, such as Latin-1"
                + " or Windows-1252, save it as UTF-8 or name the encoding (--encoding, or charset"
                + " in Content-Type)",
            Document.at(name, line, column), bytes.get(bytes.position()), decoder.charset()));
  }
}
