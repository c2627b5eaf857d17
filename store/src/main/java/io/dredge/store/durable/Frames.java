package io.dredge.store.durable;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The layout of one file: a header, then frames.
 *
 * <p>The checksum of a frame's header also covers its offset and the file's random salt. So a frame
 * is valid only where it was written, and no literal can pass for one when the reader searches past
 * a fault.
 */
record Frames(long salt) {
  static final int NEWEST_FORMAT = 2;

  /** Any commit may be appended to a log, so it is the directory that names their format. */
  static final int LOG_FORMAT = 1;

  static final String LOG = "DREDGE-L";
  static final String CHECKPOINT = "DREDGE-C";
  static final int FILE_HEADER = 24;
  static final int HEADER = 21;
  static final int MAX_PAYLOAD = 1 << 16;

  /** A piece of a record that goes on in the next frame. */
  static final byte PART = 1;

  /** The last piece of a record. */
  static final byte LAST = 2;

  /** Written only after its commit has been synced, so what precedes it cannot be torn. */
  static final byte SEAL = 3;

  private static final int MAGIC = 8;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** What a frame says about itself. */
  record Header(byte kind, long commit, int length, int checksum) {}

  static Frames fresh() {
    return new Frames(RANDOM.nextLong());
  }

  byte[] fileHeader(String magic, int format) {
    ByteBuffer header = ByteBuffer.allocate(FILE_HEADER);
    header.put(magic.getBytes(StandardCharsets.US_ASCII)).putInt(format).putLong(salt);
    return header.putInt(checksum(header.array(), 0, header.position())).array();
  }

  static Frames ofFileHeader(byte[] bytes, String magic, String file) throws StorageException {
    if (bytes.length < FILE_HEADER
        || !magic.equals(new String(bytes, 0, MAGIC, StandardCharsets.US_ASCII))) {
      throw StorageException.damaged(
          file,
          0,
          "it does not start as a Dredge "
              + (magic.equals(LOG) ? "log" : "checkpoint or backup")
              + " does");
    }
    ByteBuffer header = ByteBuffer.wrap(bytes).position(MAGIC);
    int version = header.getInt();
    long salt = header.getLong();
    if (header.getInt() != checksum(bytes, 0, FILE_HEADER - Integer.BYTES)) {
      throw StorageException.damaged(file, 0, "the checksum of its header is wrong");
    } else if (version < 1 || version > NEWEST_FORMAT) {
      throw StorageException.newer(file, Integer.toUnsignedLong(version));
    }
    return new Frames(salt);
  }

  /** Fills in the start of {@code frame}, whose payload follows. */
  void writeHeader(byte[] frame, long offset, byte kind, long commit, int length) {
    ByteBuffer header = ByteBuffer.wrap(frame);
    header.put(kind).putLong(commit).putInt(length).putInt(checksum(frame, HEADER, length));
    header.putInt(headerChecksum(frame, 0, offset));
  }

  /** Null unless the bytes at {@code start} are a header that was written at that file offset. */
  @Nullable Header readHeader(byte[] bytes, int start, long offset) {
    if (bytes[start] < PART || bytes[start] > SEAL) {
      return null;
    }
    ByteBuffer fields = ByteBuffer.wrap(bytes, start, HEADER);
    Header header = new Header(fields.get(), fields.getLong(), fields.getInt(), fields.getInt());
    boolean valid =
        header.length() >= 0
            && header.length() <= MAX_PAYLOAD
            && fields.getInt() == headerChecksum(bytes, start, offset);
    return valid ? header : null;
  }

  private int headerChecksum(byte[] bytes, int start, long offset) {
    CRC32C crc = new CRC32C();
    crc.update(ByteBuffer.allocate(2 * Long.BYTES).putLong(salt).putLong(offset).array());
    crc.update(bytes, start, HEADER - Integer.BYTES);
    return (int) crc.getValue();
  }

  static int checksum(byte[] bytes, int start, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, start, length);
    return (int) crc.getValue();
  }

  /** The format that a checked file header names. */
  static int format(byte[] fileHeader) {
    return ByteBuffer.wrap(fileHeader).getInt(MAGIC);
  }
}
