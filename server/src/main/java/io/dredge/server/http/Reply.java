package io.dredge.server.http;

import io.dredge.server.input.Size;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;

/**
 * The body of a response. Its first part is held back, whatever a writer flushes, so that an early
 * failure can still be answered with its status and a small answer takes one write.
 */
final class Reply extends OutputStream {
  private static final int HELD = 64 * 1024;

  private final Response response;
  private byte[] buffer = new byte[1024];
  private int length;
  private @Nullable Spool spool;
  private boolean broken;

  Reply(Response response) {
    this.response = response;
  }

  /** Holds back all of the body, until {@link #finish}. */
  void holdAll(Size limit) {
    spool = new Spool(limit);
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
      send(false);
    } else if (length == buffer.length) {
      buffer = Arrays.copyOf(buffer, length * 4);
    }
  }

  void send(boolean last) throws IOException {
    if (spool != null) {
      spool.write(buffer, 0, length);
    } else {
      broken = true;
      Content.Sink.write(response, last, ByteBuffer.wrap(buffer, 0, length));
      broken = false;
    }
    length = 0;
  }

  void finish() throws IOException {
    if (spool != null) {
      send(false);
      try (Spool held = spool) {
        spool = null;
        held.read().transferTo(this);
      }
    }
    if (!response.hasLastWrite()) {
      send(true);
    }
  }

  /** Forgets what has not been sent. */
  void discard() throws IOException {
    length = 0;
    if (spool != null) {
      spool.close();
      spool = null;
    }
  }
}
