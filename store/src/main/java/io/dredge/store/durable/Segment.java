package io.dredge.store.durable;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/**
 * One file of the log, as a check of all its frames finds it.
 *
 * @param first the commit that it starts with
 * @param last its last whole commit, or {@code first - 1}
 * @param end the offset just after that commit's record
 * @param proven the offset just after the last record that has a seal
 * @param tail the number of bytes after the record and its seal
 */
record Segment(Frames frames, long first, long last, long end, long proven, long tail) {
  /**
   * Checks a file without changing it.
   *
   * @param synced a commit up to which the file is known to have been synced
   * @throws StorageException if it has a fault that no crash can have left
   */
  static Segment check(Disk disk, long first, long synced) throws IOException {
    String name = Layout.log(first);
    try (InputStream stream = disk.read(name)) {
      FrameReader in = new FrameReader(stream, disk.describe(name), Frames.LOG);
      long last = first - 1;
      long end = in.end();
      long proven = end;
      long good = end;
      while (in.next()) {
        byte kind = in.header().kind();
        long expected = kind == Frames.SEAL ? last : last + 1;
        if (in.header().commit() != expected) {
          throw in.damage(
              "commit " + in.header().commit() + " stands where " + expected + " belongs");
        } else if (kind == Frames.LAST) {
          last++;
          end = in.end();
          good = end;
        } else if (kind == Frames.SEAL) {
          proven = end;
          good = in.end();
        }
      }
      if (last < synced || wasSyncedBeyond(disk, name, in.frames(), in.end(), last)) {
        throw in.damage();
      }

      return new Segment(in.frames(), first, last, end, proven, disk.size(name) - good);
    }
  }

  /**
   * Searches past a fault for proof that commit {@code last + 1} was synced: its seal, or any frame
   * of a later commit. Good frames of that commit prove nothing, as pages reach a disk in any
   * order.
   */
  private static boolean wasSyncedBeyond(
      Disk disk, String name, Frames frames, long from, long last) throws IOException {
    try (InputStream in = disk.read(name)) {
      in.skipNBytes(from);
      byte[] window = new byte[Frames.MAX_PAYLOAD];
      long offset = from;
      int filled = in.readNBytes(window, 0, window.length);
      while (filled >= Frames.HEADER) {
        int starts = filled - Frames.HEADER + 1;
        for (int i = 0; i < starts; i++) {
          Frames.Header header = frames.readHeader(window, i, offset + i);
          if (header != null
              && header.commit() > (header.kind() == Frames.SEAL ? last : last + 1)) {
            return true;
          }
        }
        int kept = filled - starts;
        System.arraycopy(window, starts, window, 0, kept);
        offset += starts;
        filled = kept + in.readNBytes(window, kept, window.length - kept);
      }
      return false;
    }
  }

  void replay(Disk disk, RecordReader reader, Consumer<RecordSize> extents) throws IOException {
    String name = Layout.log(first);
    try (InputStream stream = disk.read(name)) {
      FrameReader in = new FrameReader(stream, disk.describe(name), Frames.LOG);
      for (long commit = first; commit <= last; commit++) {
        extents.accept(reader.read(in));
      }
    }
  }
}
