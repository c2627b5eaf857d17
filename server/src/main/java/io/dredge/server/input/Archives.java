package io.dredge.server.input;

import io.dredge.server.fault.Refusal;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** Unpacks gzip and zip, which it knows by their first bytes and not by name. */
public final class Archives {
  private static final int MAX_DEPTH = 4;

  /** What RDF usually shrinks by. Limits that follow a document's size use it as an estimate. */
  private static final int RATIO = 30;

  /** Receives each plain document. */
  interface Visitor {
    /** {@code listed} says that nobody named the document: it lay in a directory or an archive. */
    void visit(Document plain, boolean listed) throws IOException;
  }

  private final Size limit;
  private final Consumer<String> notes;
  private final Visitor visitor;
  private long unpacked;

  Archives(Size limit, Consumer<String> notes, Visitor visitor) {
    this.limit = limit;
    this.notes = notes;
    this.visitor = visitor;
  }

  /** The one text in a document, such as a query, which may be packed. */
  public static String text(Document document, Size limit) throws IOException {
    List<String> texts = new ArrayList<>();
    Visitor decode =
        (plain, listed) ->
            texts.add(Text.decode(plain.name(), plain.bytes().readAllBytes(), plain.charset()));
    new Archives(limit, note -> {}, decode).unpack(document, false);
    if (texts.size() != 1) {
      throw malformed(document, "the archive must hold one file, but holds " + texts.size());
    }
    return texts.get(0);
  }

  /** Whether a file is a leftover of an editor or an operating system. */
  static boolean isHidden(String path) {
    return path.matches("(?s)(.*/)?(\\.[^./].*|__MACOSX/.*)");
  }

  void unpack(Document document, boolean listed) throws IOException {
    try {
      unpack(document, listed, 0);
    } catch (ZipException | EOFException e) {
      throw malformed(document, "damaged or cut short: " + Refusal.sentence(e));
    }
  }

  private void unpack(Document document, boolean listed, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw malformed(document, "archives are nested more than " + MAX_DEPTH + " deep");
    }
    PushbackInputStream in = new PushbackInputStream(document.bytes(), 4);
    byte[] start = in.readNBytes(4);
    in.unread(start);
    String magic = new String(start, StandardCharsets.ISO_8859_1);
    // The estimate sets the limits on XML entities, so further layers must not raise it.
    long size = document.size() < 0 || depth > 0 ? document.size() : document.size() * RATIO;
    if (magic.startsWith("\037\213")) {
      try (InputStream gzip = new GZIPInputStream(new CountedStream(in, count -> {}), 1 << 16)) {
        unpack(document.holding(document.name(), counted(gzip), size), listed, depth + 1);
      }
    } else if (magic.equals("PK\003\004") || magic.equals("PK\005\006")) {
      unzip(document.holding(document.name(), in, size), depth);
    } else if (magic.matches("(?s)BZh\\d|\3757zX|\\(\265/\375|7z\274\257")) {
      throw Refusal.Kind.UNSUPPORTED_FORMAT.because(
          Document.at(document.name(), 0, 0) + "only gzip and zip are unpacked. Unpack it first");
    } else {
      visitor.visit(document.holding(document.name(), in, document.size()), listed);
    }
  }

  private void unzip(Document archive, int depth) throws IOException {
    ZipEnd end = new ZipEnd(archive.bytes());
    InputStream source = new BufferedInputStream(end);
    try (ZipInputStream zip = new ZipInputStream(source, StandardCharsets.ISO_8859_1)) {
      int files = 0;
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String name = (archive.name().isEmpty() ? "" : archive.name() + "/") + entry.getName();
        InputStream bytes = counted(zip);
        if (!entry.isDirectory() && !isHidden(entry.getName())) {
          files++;
          unpack(archive.holding(name, bytes, archive.size()), true, depth + 1);
        }
        // What was passed over counts too, since it has to be unpacked to get past it.
        bytes.transferTo(OutputStream.nullOutputStream());
      }
      source.transferTo(OutputStream.nullOutputStream());
      if (!end.seen) {
        throw new EOFException("the archive has no end record");
      } else if (files == 0) {
        notes.accept(Document.at(archive.name(), 0, 0) + "the archive holds no files");
      }
    }
  }

  /**
   * Looks out for a zip's end record. Without it, one that was cut between two files would pass.
   */
  private static final class ZipEnd extends InputStream {
    private static final int SIGNATURE = 0x504B0506;

    private final InputStream in;
    private int window;
    private boolean seen;

    ZipEnd(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      for (int i = 0; i < count; i++) {
        window = window << 8 | (into[offset + i] & 0xFF);
        seen |= window == SIGNATURE;
      }
      return count;
    }
  }

  private InputStream counted(InputStream in) {
    return new CountedStream(
        in,
        count -> {
          unpacked += count;
          limit.check(unpacked);
        });
  }

  private static Refusal malformed(Document document, String cause) {
    return Refusal.Kind.MALFORMED_DATA.because(Document.at(document.name(), 0, 0) + cause);
  }
}
