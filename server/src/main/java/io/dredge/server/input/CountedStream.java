package io.dredge.server.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/** A stream that reports each run of bytes, for limits and for progress. */
public final class CountedStream extends FilterInputStream {
  private final LongConsumer listener;

  public CountedStream(InputStream in, LongConsumer listener) {
    super(in);
    this.listener = listener;
  }

  @Override
  public int read() throws IOException {
    int value = in.read();
    listener.accept(value < 0 ? 0 : 1);
    return value;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    listener.accept(Math.max(count, 0));
    return count;
  }

  /** Never zero, or gzip would stop after its first member when it reads from a pipe. */
  @Override
  public int available() {
    return 1;
  }

  /** Leaves the source open for whoever opened it. */
  @Override
  public void close() {}
}
