package io.dredge.store.durable;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Appends to one file of the log.
 *
 * <p>After a failed write or sync, nothing is known about the bytes past the last synced record,
 * and a second sync may succeed without writing them. So they are cut off before anything is added.
 */
final class LogWriter implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(LogWriter.class);

  private final Disk.Appender file;
  private final Frames frames;
  private final long first;
  private long last;
  private long end;

  /** Up to here the file is known to be on the disk. */
  private long proven;

  /** Null while the bytes past {@link #end} are in doubt. */
  private @Nullable FrameWriter out;

  /** Changes nothing yet. */
  LogWriter(Disk disk, Segment segment) throws IOException {
    file = disk.append(Layout.log(segment.first()));
    frames = segment.frames();
    first = segment.first();
    last = segment.last();
    end = segment.end();
    proven = segment.proven();
  }

  /** Makes an empty file, whose name appears only once it is whole. */
  static Segment create(Disk disk, long first) throws IOException {
    Frames frames = Frames.fresh();
    Layout.publish(
        disk,
        Layout.log(first),
        file -> file.write(frames.fileHeader(Frames.LOG, Frames.LOG_FORMAT), Frames.FILE_HEADER));
    return new Segment(frames, first, first - 1, Frames.FILE_HEADER, Frames.FILE_HEADER, 0);
  }

  boolean isEmpty() {
    return last < first;
  }

  /** Makes sure that the file is synced up to its last whole record, and holds nothing in doubt. */
  FrameWriter settle() throws IOException {
    if (out == null) {
      file.truncate(end);
      if (proven < end) {
        // An earlier process left this record unsealed. If its sync failed, Linux serves the pages
        // from the cache and never writes them.
        file.rewrite(proven);
      }
      file.sync();
      proven = end;
      FrameWriter fresh = new FrameWriter(file::write, frames, end);
      if (!isEmpty()) {
        fresh.seal(last);
      }
      out = fresh;
    }
    return out;
  }

  /** Returns once the record is synced. After any failure, the log is as it was. */
  RecordSize append(Metadata before, Metadata after, Quads change) throws IOException {
    FrameWriter writer = settle();
    out = null;
    RecordSize extent;
    try {
      extent = RecordWriter.write(writer, last + 1, before, after, change);
      file.sync();
    } catch (IOException | RuntimeException | Error e) {
      try {
        settle();
      } catch (IOException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
    last++;
    end = writer.offset();
    proven = end;
    try {
      writer.seal(last);
      out = writer;
    } catch (IOException | OutOfMemoryError e) {
      LOG.warn("Commit {} is stored, but its seal could not be written: {}", last, e.toString());
    }
    return extent;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      settle();
      file.sync();
    }
  }
}
