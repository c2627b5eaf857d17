package io.dredge.server.http;

import static java.util.Objects.requireNonNull;

import io.dredge.server.activity.Job;
import io.dredge.server.input.Size;
import io.dredge.store.control.Cancellation;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;

/**
 * The body of a response. Its first part is held back, whatever a writer flushes, so that an early
 * failure can still be answered with its status and a small answer takes one write.
 *
 * <p>A body never ends by the mere closing of the connection, or one that was cut short would look
 * whole. It is chunked, or else it is held back until its length is known.
 */
final class Reply extends OutputStream {
  private static final int HELD = 64 * 1024;

  private final Request request;
  private final Response response;
  private final Size limit;
  private byte[] buffer = new byte[1024];
  private int length;
  private boolean holding;
  private @Nullable Spool spool;
  private boolean broken;

  /** {@code limit} is on a body that is held back whole. */
  Reply(Request request, Response response, Size limit) {
    this.request = request;
    this.response = response;
    this.limit = limit;
    holding = !canChunk();
  }

  private boolean canChunk() {
    return request.getConnectionMetaData().getHttpVersion() == HttpVersion.HTTP_1_1;
  }

  /** Holds back all of the body, until {@link #finish}. */
  void holdAll() {
    holding = true;
  }

  /** Whether the client stopped taking the body. */
  boolean isBroken() {
    return broken;
  }

  @Override
  public void write(int value) throws IOException {
    makeRoom();
    buffer[length++] = (byte) value;
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    for (int done = 0; done < count; ) {
      makeRoom();
      int part = Math.min(count - done, buffer.length - length);
      System.arraycopy(bytes, offset + done, buffer, length, part);
      length += part;
      done += part;
    }
  }

  private void makeRoom() throws IOException {
    if (length == HELD) {
      Cancellation.check();
      if (holding && !response.isCommitted()) {
        setAside();
      } else {
        push();
      }
    } else if (length == buffer.length) {
      buffer = Arrays.copyOf(buffer, length * 4);
    }
  }

  private void setAside() throws IOException {
    if (spool == null) {
      spool = new Spool(limit);
    }
    spool.write(buffer, 0, length);
    length = 0;
  }

  /** Sends what has been written. Without chunks, only a stream of events may do so. */
  void push() throws IOException {
    if (!response.isCommitted() && canChunk()) {
      // Jetty would not chunk on a connection that is to be closed.
      response.getHeaders().put(HttpHeader.TRANSFER_ENCODING, "chunked");
    }
    send(false);
  }

  private void send(boolean last) throws IOException {
    Job.Span wait = Job.waiting(() -> request.fail(new EofException("Cancelled")));
    try (wait) {
      broken = true;
      Content.Sink.write(response, last, ByteBuffer.wrap(buffer, 0, length));
      broken = false;
    }
    length = 0;
  }

  void finish() throws IOException {
    if (spool != null) {
      setAside();
      try (Spool held = requireNonNull(spool)) {
        spool = null;
        response.getHeaders().put(HttpHeader.CONTENT_LENGTH, held.size());
        InputStream in = held.read();
        for (long left = held.size(); left > 0; ) {
          length = in.readNBytes(buffer, 0, HELD);
          left -= length;
          send(left == 0 || length == 0);
        }
      }
    } else if (!response.hasLastWrite()) {
      send(true);
    }
  }

  /** Forgets what has not been sent. */
  void discard() throws IOException {
    length = 0;
    if (!response.isCommitted()) {
      response.getHeaders().remove(HttpHeader.CONTENT_LENGTH);
    }
    if (spool != null) {
      spool.close();
      spool = null;
    }
  }
}
