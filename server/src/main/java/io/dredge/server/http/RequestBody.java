package io.dredge.server.http;

import io.dredge.server.fault.Refusal;
import io.dredge.server.input.Archives;
import io.dredge.server.input.Document;
import io.dredge.server.input.Encoding;
import io.dredge.server.input.Size;
import io.dredge.server.input.Syntax;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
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

  private final Request request;
  private final RequestLimits limits;
  private final Map<String, String> typeParameters = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final String mediaType;
  private @Nullable Spool spool;

  RequestBody(Request request, RequestLimits limits) {
    this.request = request;
    this.limits = limits;
    String header = request.getHeaders().get(HttpHeader.CONTENT_TYPE);
    String type = header == null ? null : HttpField.getValueParameters(header, typeParameters);
    mediaType = type == null ? "" : type.strip().toLowerCase(Locale.ROOT);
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
    return name == null ? null : Encoding.named(name);
  }

  /** The whole body, for what is parsed from memory. */
  public byte[] bytes() throws IOException {
    try {
      return open(limits.text()).readAllBytes();
    } catch (IOException e) {
      throw unfinished(e);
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
    InputStream in = open(limits.body());
    spool = new Spool(limits.body());
    byte[] buffer = new byte[16 * 1024];
    for (int count = receive(in, buffer); count >= 0; count = receive(in, buffer)) {
      spool.write(buffer, 0, count);
    }
    return document(spool.read(), spool.size(), base);
  }

  private Document document(InputStream in, long size, String base) {
    return new Document("", base, in, size, Syntax.ofMediaType(mediaType), charset());
  }

  private static int receive(InputStream in, byte[] buffer) {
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
