package io.dredge.server.http;

import io.dredge.server.activity.Job;
import io.dredge.server.fault.Refusal;
import io.dredge.server.input.Archives;
import io.dredge.server.input.Charsets;
import io.dredge.server.input.CountedStream;
import io.dredge.server.input.Document;
import io.dredge.server.input.Size;
import io.dredge.server.input.Syntax;
import io.dredge.store.control.Cancellation;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** The body of a request, read once and within the limits. */
public final class RequestBody implements Closeable {
  public static final String FORM = "application/x-www-form-urlencoded";

  private static final int BLOCK = 16 * 1024;

  private final Request request;
  private final RequestLimits limits;
  private final Map<String, String> typeParameters = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final String mediaType;
  private @Nullable Spool spool;
  private volatile boolean received;

  RequestBody(Request request, RequestLimits limits) {
    this.request = request;
    this.limits = limits;
    received = !isSent(request);
    String header = request.getHeaders().get(HttpHeader.CONTENT_TYPE);
    String type = header == null ? null : HttpField.getValueParameters(header, typeParameters);
    mediaType = type == null ? "" : type.strip().toLowerCase(Locale.ROOT);
  }

  static boolean isSent(Request request) {
    return request.getLength() > 0 || request.getHeaders().contains(HttpHeader.TRANSFER_ENCODING);
  }

  /** Whether the connection has no more of this request to give. */
  boolean isReceived() {
    return received;
  }

  /** The media type in lower case and without parameters, or empty. */
  public String mediaType() {
    return mediaType;
  }

  /** Whether the media type says nothing about the content. curl calls any data a form. */
  public boolean isUntyped() {
    return mediaType.isEmpty()
        || mediaType.equals(FORM)
        || mediaType.matches(
            "text/plain|application/(octet-stream|(x-)?gzip|zip|x-zip-compressed)");
  }

  public Refusal unsupported(String expected) {
    return Refusal.Kind.UNSUPPORTED_FORMAT.because(
        "The Content-Type here must be " + expected + ", not '" + mediaType + "'");
  }

  @Nullable Charset charset() {
    String name = typeParameters.get("charset");
    return name == null ? null : Charsets.named(name);
  }

  /** The whole body, for what is parsed from memory. */
  public byte[] bytes() throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    receive(limits.text(), all);
    return all.toByteArray();
  }

  /**
   * Reads past a body that the route has no use for. Until then, it cannot be told whether the
   * client has gone.
   */
  public void skip() throws IOException {
    if (!received) {
      receive(limits.text(), OutputStream.nullOutputStream());
    }
  }

  /** The body as text, which may be packed or marked with its encoding. */
  public String text() throws IOException {
    return Archives.text(document(bytes(), ""), limits.text());
  }

  /** Bytes of this body as a document. */
  public Document document(byte[] bytes, String base) {
    return document(new ByteArrayInputStream(bytes), bytes.length, base);
  }

  /** The body as a document, received to its end before any of it is read. */
  public Document document(String base) throws IOException {
    spool = new Spool(limits.body());
    receive(limits.body(), spool);
    return document(spool.read(), spool.size(), base);
  }

  private Document document(InputStream in, long size, String base) {
    // Some parsers read all of a document before they give a statement.
    InputStream checked = new CountedStream(in, count -> Cancellation.check());
    return new Document("", base, checked, size, Syntax.ofMediaType(mediaType), charset());
  }

  private void receive(Size limit, OutputStream out) throws IOException {
    InputStream in = open(limit);
    long length = request.getLength();
    byte[] buffer = new byte[length < 0 ? BLOCK : (int) Math.min(length + 1, BLOCK)];
    Job.Span wait = Job.waiting(() -> request.fail(new TimeoutException("Cancelled")));
    try (wait) {
      for (int count = read(in, buffer); count >= 0; count = read(in, buffer)) {
        Cancellation.check();
        out.write(buffer, 0, count);
      }
    }
    received = true;
  }

  private static int read(InputStream in, byte[] buffer) {
    try {
      return in.read(buffer);
    } catch (IOException e) {
      throw unfinished(e);
    }
  }

  private static Refusal unfinished(IOException cause) {
    return Refusal.Kind.BAD_REQUEST.because(
        cause.getCause() instanceof TimeoutException
            ? "The rest of the request's body did not arrive in time"
            : "The request's body was cut short",
        cause);
  }

  private InputStream open(Size limit) {
    String encoding = request.getHeaders().get(HttpHeader.CONTENT_ENCODING);
    if (encoding != null && !encoding.matches("(?i)(x-)?gzip|identity")) {
      throw Refusal.Kind.UNSUPPORTED_FORMAT.because(
          "The Content-Encoding must be gzip, not '" + encoding + "'");
    }
    limit.check(request.getLength());
    return limit.cap(Request.asInputStream(request));
  }

  @Override
  public void close() throws IOException {
    if (spool != null) {
      spool.close();
    }
  }
}
