package io.dredge.store.durable;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;

/** The state of one commit as a stream. It is the same bytes as a checkpoint file. */
public final class Backup {
  private static final String NAME = "The backup";

  private Backup() {}

  /** Writes a backup, and leaves the stream open. */
  public static void write(OutputStream out, long commit, Metadata metadata, Quads quads)
      throws IOException {
    writeCheckpoint((bytes, length) -> out.write(bytes, 0, length), commit, metadata, quads);
    out.flush();
  }

  /**
   * Makes a repository in a new or empty directory. After a failure there is none.
   *
   * @throws StorageException if the backup is damaged, or the directory holds something
   */
  public static void restore(InputStream in, Path directory) throws IOException {
    restore(in, new LocalDisk(directory));
  }

  static void restore(InputStream in, Disk disk) throws IOException {
    InputStream buffered = new BufferedInputStream(in, 1 << 16);
    buffered.mark(Frames.FILE_HEADER);
    byte[] header = buffered.readNBytes(Frames.FILE_HEADER);
    Frames.ofFileHeader(header, Frames.CHECKPOINT, NAME);
    buffered.reset();
    requireVacant(disk);
    Closeable lock = disk.lock();
    try (lock) {
      requireVacant(disk);
      Layout.create(
          disk,
          Frames.format(header),
          file -> {
            RecordReader reader = new RecordReader(Receiver.NONE);
            readCheckpoint(copying(buffered, file), NAME, reader);
            return reader.commit();
          });
    }
  }

  private static void requireVacant(Disk disk) throws IOException {
    if (Layout.holdsRepository(disk)) {
      throw new StorageException(
          disk.describe("")
              + " already holds a repository. Restore into a directory that is new or empty.");
    }
  }

  private static InputStream copying(InputStream in, Disk.Appender file) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] bytes, int start, int length) throws IOException {
        int count = in.read(bytes, start, length);
        if (count > 0) {
          file.write(Arrays.copyOfRange(bytes, start, start + count), count);
        }
        return count;
      }
    };
  }

  static void writeCheckpoint(
      FrameWriter.Target target, long commit, Metadata metadata, Quads quads) throws IOException {
    RecordWriter.write(
        FrameWriter.start(target, Frames.CHECKPOINT, metadata.format()),
        commit,
        Metadata.EMPTY,
        metadata,
        quads);
  }

  static RecordSize readCheckpoint(InputStream stream, String name, RecordReader reader)
      throws IOException {
    FrameReader in = new FrameReader(stream, name, Frames.CHECKPOINT);
    RecordSize extent = reader.read(in);
    in.requireEndOfFile();
    return extent;
  }
}
