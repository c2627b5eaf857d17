package io.dredge.server.input;

import io.dredge.store.term.RepeatedIri;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * N-Triples or N-Quads in UTF-8, less the lines that are plainly right. Those go straight to a
 * handler and leave an empty line behind, so the parser gets all that needs judgement, at the right
 * line numbers. They may thus overtake other lines, by a buffer at the most.
 *
 * <p>A plain line is ASCII, and has web IRIs, perhaps a literal without escapes, and single spaces.
 * Most large files hold little else, and Rio takes several times as long over them as storing them
 * does.
 */
final class PlainLines extends InputStream {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int BUFFER = 1 << 16;

  /** A line that is longer may be cut by the end of the buffer, and is then left to the parser. */
  private static final int LONG_LINE = 1 << 12;

  private static final int REMEMBERED_BITS = 12;

  /** An IRI that was met lately. */
  private static final class Known {
    final long hash;
    final byte[] text;
    final IRI iri;

    Known(long hash, byte[] text, IRI iri) {
      this.hash = hash;
      this.text = text;
      this.iri = iri;
    }

    boolean isAt(byte[] bytes, int from, int to) {
      return Arrays.equals(text, 0, text.length, bytes, from, to);
    }
  }

  private final InputStream in;
  private final boolean quads;
  private final Consumer<Statement> handler;
  private final ValueFactory values = SimpleValueFactory.getInstance();
  private final @Nullable Known[] known = new Known[1 << REMEMBERED_BITS];

  /** A word of zeros follows the end, which no plain line can get past. */
  private final byte[] buffer = new byte[BUFFER + 2 * Long.BYTES];

  private int start;
  private int end;
  private int at;
  private boolean drained;
  private @Nullable Known lastSubject;

  /** Whether the rest of the line is the parser's. The stream may start in the middle of one. */
  private boolean passing = true;

  PlainLines(InputStream in, boolean quads, Consumer<Statement> handler) {
    this.in = in;
    this.quads = quads;
    this.handler = handler;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = 0;
    while (count < length && fill()) {
      if (!passing && takeLine()) {
        into[offset + count++] = '\n';
      } else {
        do {
          passing = buffer[start] != '\n';
          into[offset + count++] = buffer[start++];
        } while (passing && count < length && start < end);
      }
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  private boolean fill() throws IOException {
    if (end - start < LONG_LINE && !drained) {
      System.arraycopy(buffer, start, buffer, 0, end - start);
      end -= start;
      start = 0;
      end += in.readNBytes(buffer, end, BUFFER - end);
      drained = end < BUFFER;
      WORD.set(buffer, end, 0L);
    }
    return start < end;
  }

  private boolean takeLine() {
    at = start;
    IRI subject = subject();
    IRI predicate = subject != null && skip(' ') ? iri() : null;
    if (subject == null || predicate == null || !skip(' ')) {
      return false;
    }
    Value object = buffer[at] == '"' ? literal() : iri();
    if (object == null || !skip(' ')) {
      return false;
    }
    IRI graph = null;
    if (quads && buffer[at] == '<') {
      graph = iri();
      if (graph == null || !skip(' ')) {
        return false;
      }
    }
    if (!skip('.') || !(skip('\n') || (skip('\r') && skip('\n')))) {
      return false;
    }
    start = at;
    handler.accept(values.createStatement(subject, predicate, object, graph));
    return true;
  }

  private boolean skip(char expected) {
    boolean found = buffer[at] == expected;
    at += found ? 1 : 0;
    return found;
  }

  /** Most lines have the subject of the line before. */
  private @Nullable IRI subject() {
    Known before = lastSubject;
    int closer = before == null ? end : at + 1 + before.text.length;
    if (before != null
        && closer < end
        && buffer[at] == '<'
        && buffer[closer] == '>'
        && before.isAt(buffer, at + 1, closer)) {
      at = closer + 1;
      return before.iri;
    }
    lastSubject = known();
    return lastSubject == null ? null : lastSubject.iri;
  }

  private @Nullable IRI iri() {
    Known found = known();
    return found == null ? null : found.iri;
  }

  /** Finds the closing bracket and hashes the text eight bytes at a time. */
  private @Nullable Known known() {
    if (!skip('<')) {
      return null;
    }
    int from = at;
    long hash = 0;
    for (int i = from; i < end; i += Long.BYTES) {
      long word = (long) WORD.get(buffer, i);
      long differences = word ^ ('>' * LOW_BITS);
      long closers = (differences - LOW_BITS) & ~differences & HIGH_BITS;
      if (closers != 0) {
        int bytes = Long.numberOfTrailingZeros(closers) / Byte.SIZE;
        at = i + bytes + 1;
        return known(
            from, i + bytes, HashCommon.mix(hash ^ (word & ~(-1L << (Byte.SIZE * bytes)))));
      }
      hash = Long.rotateLeft(hash ^ word, 23) * 0x9E3779B97F4A7C15L;
    }
    return null;
  }

  private @Nullable Known known(int from, int to, long hash) {
    int slot = (int) (hash >>> (Long.SIZE - REMEMBERED_BITS));
    Known last = known[slot];
    if (last != null && last.hash == hash && last.isAt(buffer, from, to)) {
      return last;
    }
    String text = new String(buffer, from, to - from, StandardCharsets.ISO_8859_1);
    if (!CheckedValues.isPlainWebIri(text)) {
      return null;
    }
    known[slot] = new Known(hash, Arrays.copyOfRange(buffer, from, to), new RepeatedIri(text));
    return known[slot];
  }

  private @Nullable Literal literal() {
    int from = ++at;
    while (buffer[at] >= ' ' && buffer[at] != '"' && buffer[at] != '\\') {
      at++;
    }
    String label = new String(buffer, from, at - from, StandardCharsets.ISO_8859_1);
    if (!skip('"')) {
      return null;
    }
    if (skip('^')) {
      IRI datatype = skip('^') ? iri() : null;
      return datatype == null || datatype.equals(RDF.LANGSTRING)
          ? null
          : values.createLiteral(label, datatype);
    }
    if (!skip('@')) {
      return values.createLiteral(label);
    }
    if (!isLowerCase(buffer[at]) || !isLowerCase(buffer[at + 1])) {
      return null;
    }
    at += 2;
    return values.createLiteral(label, new String(buffer, at - 2, 2, StandardCharsets.ISO_8859_1));
  }

  private static boolean isLowerCase(byte letter) {
    return letter >= 'a' && letter <= 'z';
  }
}
