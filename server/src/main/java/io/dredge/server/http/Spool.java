package io.dredge.server.http;

import io.dredge.server.input.Size;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Bytes set aside so that no lock is held while a slow client sends or takes them: in memory if
 * they are few, and otherwise in a temporary file that goes when this is closed.
 */
final class Spool extends OutputStream {
  private static final int IN_MEMORY = 256 * 1024;

  private final Size limit;
  private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
  private @Nullable FileChannel file;
  private long size;

  Spool(Size limit) {
    this.limit = limit;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    size += length;
    limit.check(size);
    memory.write(bytes, offset, length);
    if (memory.size() > IN_MEMORY) {
      spill();
    }
  }

  private FileChannel spill() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("dredge", ".spool"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    memory.writeTo(Channels.newOutputStream(file));
    memory.reset();
    return file;
  }

  long size() {
    return size;
  }

  /** Reads back all that was written. */
  InputStream read() throws IOException {
    return file == null
        ? new ByteArrayInputStream(memory.toByteArray())
        : new BufferedInputStream(Channels.newInputStream(spill().position(0)), 1 << 16);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
