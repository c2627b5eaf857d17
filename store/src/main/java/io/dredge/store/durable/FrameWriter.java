package io.dredge.store.durable;

import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Cuts the bytes of records into frames. It holds one frame, however long the record is. */
final class FrameWriter {
  /** Where frames go. */
  @FunctionalInterface
  interface Target {
    void write(byte[] bytes, int length) throws IOException;
  }

  private final Target target;
  private final Frames frames;
  private final byte[] frame = new byte[Frames.HEADER + Frames.MAX_PAYLOAD];
  private int used = Frames.HEADER;
  private long offset;
  private long commit;

  /** Continues a file that is {@code offset} bytes long. */
  FrameWriter(Target target, Frames frames, long offset) {
    this.target = target;
    this.frames = frames;
    this.offset = offset;
  }

  /** Starts a file. */
  static FrameWriter start(Target target, String magic, int format) throws IOException {
    Frames frames = Frames.fresh();
    target.write(frames.fileHeader(magic, format), Frames.FILE_HEADER);
    return new FrameWriter(target, frames, Frames.FILE_HEADER);
  }

  long offset() {
    return offset;
  }

  void beginRecord(long number) {
    commit = number;
  }

  void endRecord() throws IOException {
    flush(Frames.LAST);
  }

  void seal(long number) throws IOException {
    commit = number;
    flush(Frames.SEAL);
  }

  /** Seven bits to a byte, the low ones first. */
  void number(int value) throws IOException {
    int rest = value;
    while ((rest & ~0x7F) != 0) {
      put(rest | 0x80);
      rest >>>= 7;
    }
    put(rest);
  }

  void text(String text) throws IOException {
    bytes(text.getBytes(StandardCharsets.UTF_8), 0);
  }

  /** The bytes from {@code start} on, after their number. */
  void bytes(byte[] bytes, int start) throws IOException {
    number(bytes.length - start);
    for (int at = start; at < bytes.length; ) {
      makeRoom();
      int count = Math.min(bytes.length - at, frame.length - used);
      System.arraycopy(bytes, at, frame, used, count);
      used += count;
      at += count;
    }
  }

  private void put(int octet) throws IOException {
    makeRoom();
    frame[used++] = (byte) octet;
  }

  private void makeRoom() throws IOException {
    if (used == frame.length) {
      flush(Frames.PART);
    }
  }

  private void flush(byte kind) throws IOException {
    frames.writeHeader(frame, offset, kind, commit, used - Frames.HEADER);
    target.write(frame, used);
    offset += used;
    used = Frames.HEADER;
  }
}
