package io.dredge.store.durable;

import io.dredge.store.control.Cancellation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads a file frame by frame, and hands out no byte before its checksum has passed. */
final class FrameReader {
  private final InputStream in;
  private final String file;
  private final Frames frames;
  private final byte[] payload = new byte[Frames.MAX_PAYLOAD];
  private Frames.Header header = new Frames.Header(Frames.LAST, 0, 0, 0);
  private long start;
  private long end = Frames.FILE_HEADER;
  private int position;
  private String fault = "";

  /** Reads the file's header. */
  FrameReader(InputStream in, String file, String magic) throws IOException {
    this.in = in;
    this.file = file;
    this.frames = Frames.ofFileHeader(in.readNBytes(Frames.FILE_HEADER), magic, file);
  }

  Frames frames() {
    return frames;
  }

  Frames.Header header() {
    return header;
  }

  /** The offset just after the last good frame. */
  long end() {
    return end;
  }

  /** Moves to the next frame. False at the end of the file and at a fault. */
  boolean next() throws IOException {
    Cancellation.check();
    start = end;
    if (in.readNBytes(payload, 0, Frames.HEADER) < Frames.HEADER) {
      return fail("it ends too soon");
    }
    Frames.Header next = frames.readHeader(payload, 0, start);
    if (next == null) {
      return fail("the checksum of a frame's header is wrong");
    } else if (in.readNBytes(payload, 0, next.length()) < next.length()) {
      return fail("it ends too soon");
    } else if (Frames.checksum(payload, 0, next.length()) != next.checksum()) {
      return fail("the checksum of a frame is wrong");
    }
    header = next;
    position = 0;
    end += Frames.HEADER + next.length();
    return true;
  }

  private boolean fail(String cause) {
    fault = cause;
    return false;
  }

  /** The refusal for the fault that stopped {@link #next}. */
  StorageException damage() {
    return damage(fault);
  }

  StorageException damage(String cause) {
    return StorageException.damaged(file, start, cause);
  }

  /** Moves to the first frame of the next record, and returns its commit number. */
  long beginRecord() throws IOException {
    do {
      if (!next()) {
        throw damage();
      }
    } while (header.kind() == Frames.SEAL);
    return header.commit();
  }

  boolean isRecordOver() {
    return position == header.length() && header.kind() == Frames.LAST;
  }

  void requireEndOfFile() throws IOException {
    if (in.read() >= 0) {
      throw StorageException.damaged(file, end, "something follows its end");
    }
  }

  int number() throws IOException {
    long value = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += 7) {
      fill();
      byte octet = payload[position++];
      value |= (long) (octet & 0x7F) << shift;
      if (octet >= 0 && value <= Integer.MAX_VALUE) {
        return (int) value;
      }
    }
    throw damage("a number is too large");
  }

  String text() throws IOException {
    return new String(bytes(payload, 0), StandardCharsets.UTF_8);
  }

  /** The first {@code shared} bytes of {@code prefix}, then the bytes that come next. */
  byte[] bytes(byte[] prefix, int shared) throws IOException {
    long length = (long) shared + number();
    // The array grows as bytes arrive, so that a false length cannot exhaust the heap.
    byte[] bytes = new byte[(int) Math.min(length, (long) shared + Frames.MAX_PAYLOAD)];
    System.arraycopy(prefix, 0, bytes, 0, shared);
    for (int at = shared; at < length; ) {
      fill();
      if (at == bytes.length) {
        bytes = Arrays.copyOf(bytes, (int) Math.min(length, 2L * at));
      }
      int count = Math.min(bytes.length - at, header.length() - position);
      System.arraycopy(payload, position, bytes, at, count);
      position += count;
      at += count;
    }
    return bytes;
  }

  private void fill() throws IOException {
    while (position == header.length()) {
      long commit = header.commit();
      if (header.kind() != Frames.PART) {
        throw damage("a record ends in the middle of an entry");
      } else if (!next()) {
        throw damage();
      } else if (header.kind() == Frames.SEAL || header.commit() != commit) {
        throw damage("a record is left unfinished");
      }
    }
  }
}
