package io.dredge.store.durable;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An open repository on disk.
 *
 * <p>Its state is the newest checkpoint, of some commit c, and then the log files in order, of
 * which the first starts at c + 1. That file is made before the checkpoint is, so a missing log is
 * noticed. Commits are appended one at a time, and a checkpoint may be written by another thread
 * meanwhile.
 */
public final class DataDirectory implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(DataDirectory.class);
  private static final long LEAST_WASTE = 1 << 20;

  private final Disk disk;
  private final Closeable lock;
  private Metadata metadata = Metadata.EMPTY;
  private long commit;

  /** Null between closing one file of the log and making the next. */
  private @Nullable LogWriter log;

  private long bytes;
  private long waste;
  private boolean closed;

  /** A checkpoint that has been begun. */
  @FunctionalInterface
  public interface Checkpoint {
    /** Writes all the quads as of the commit at which it began, then drops what it replaces. */
    void write(Quads quads) throws IOException;
  }

  private DataDirectory(Disk disk, Closeable lock) {
    this.disk = disk;
    this.lock = lock;
  }

  /**
   * Opens a directory and reads it into the receiver, whose content is worthless after a failure.
   *
   * @param initial what the repository starts with if it has to be made
   * @throws StorageException if the directory is damaged, newer, in use or something else
   */
  public static DataDirectory open(Path path, Metadata initial, Receiver receiver)
      throws IOException {
    return open(new LocalDisk(path), initial, receiver);
  }

  static DataDirectory open(Disk disk, Metadata initial, Receiver receiver) throws IOException {
    // Asked before locking too, so that no lock file is left among someone else's files.
    Layout.holdsRepository(disk);
    DataDirectory directory = new DataDirectory(disk, disk.lock());
    try {
      if (!Layout.holdsRepository(disk)) {
        Layout.create(
            disk,
            file -> {
              Backup.writeCheckpoint(file::write, 0, initial, new NoQuads());
              return 0;
            });
      }
      directory.recover(receiver);
      return directory;
    } catch (IOException | RuntimeException | Error e) {
      try {
        directory.close();
      } catch (IOException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
  }

  /** Changes no file until all have been read. */
  private synchronized void recover(Receiver receiver) throws IOException {
    List<Long> checkpoints = Layout.checkpoints(disk);
    if (checkpoints.isEmpty()) {
      throw missing("its checkpoint");
    }
    long base = checkpoints.get(checkpoints.size() - 1);
    List<Segment> segments = checkLog(base);
    RecordReader reader = new RecordReader(receiver);
    String name = Layout.checkpoint(base);
    try (InputStream in = disk.read(name)) {
      bytes = Backup.readCheckpoint(in, disk.describe(name), reader).bytes();
    }
    if (reader.commit() != base) {
      throw StorageException.damaged(
          disk.describe(name), Frames.FILE_HEADER, "it holds commit " + reader.commit());
    }
    for (Segment segment : segments) {
      segment.replay(disk, reader, this::count);
    }
    metadata = reader.metadata();
    commit = reader.commit();

    Segment newest = segments.get(segments.size() - 1);
    if (newest.tail() > 0) {
      LOG.warn(
          "Dropping the torn end of the log {}: {} bytes after commit {}",
          disk.describe(Layout.log(newest.first())),
          newest.tail(),
          commit);
    }
    // What a killed process left may still be in the page cache only.
    disk.syncNames();
    log = new LogWriter(disk, newest);
    log.settle();
    Layout.dropTemporaries(disk);
    Layout.dropBefore(disk, base);
  }

  private List<Segment> checkLog(long base) throws IOException {
    List<Long> firsts = Layout.logs(disk).stream().filter(first -> first > base).toList();
    if (!firsts.contains(base + 1)) {
      throw missing("the log " + Layout.log(base + 1));
    }
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < firsts.size(); i++) {
      boolean newest = i == firsts.size() - 1;
      Segment segment = Segment.check(disk, firsts.get(i), newest ? base : firsts.get(i + 1) - 1);
      if (!newest && segment.last() >= firsts.get(i + 1)) {
        throw StorageException.damaged(
            disk.describe(Layout.log(firsts.get(i + 1))), 0, "it repeats commits");
      }
      segments.add(segment);
    }
    return segments;
  }

  private StorageException missing(String what) {
    return new StorageException(
        disk.describe("") + " is damaged: " + what + " is missing. Nothing has been changed.");
  }

  private void count(RecordSize record) {
    bytes += record.bytes();
    waste += record.waste();
  }

  /** The number of the last stored commit. */
  public synchronized long commit() {
    return commit;
  }

  /** As of the last stored commit. */
  public synchronized Metadata metadata() {
    return metadata;
  }

  /**
   * Stores the next commit, and returns once it is synced. If it throws, that commit is not stored.
   */
  public synchronized void append(long number, Metadata after, Quads change) throws IOException {
    if (number != commit + 1) {
      throw new IllegalArgumentException("Commit " + number + " cannot follow commit " + commit);
    }
    count(log().append(metadata, after, change));
    commit = number;
    metadata = after;
  }

  private LogWriter log() throws IOException {
    if (closed) {
      throw new StorageException(disk.describe("") + " has been closed.");
    } else if (log == null) {
      log = new LogWriter(disk, LogWriter.create(disk, commit + 1));
    }
    return log;
  }

  /** Whether a checkpoint would save at least as many bytes as it writes. */
  public synchronized boolean wantsCheckpoint() {
    return waste > Math.max(LEAST_WASTE, bytes / 2);
  }

  /**
   * Starts a new file of the log, for a checkpoint of the last commit. Let one checkpoint end
   * before beginning the next, and before closing.
   */
  public synchronized Checkpoint beginCheckpoint() throws IOException {
    // Forgetting the waste now also spaces out the attempts on a full disk.
    waste = 0;
    LogWriter old = log();
    if (!old.isEmpty()) {
      old.settle();
      log = null;
      old.close();
      log();
    }
    long number = commit;
    long replaced = bytes;
    Metadata state = metadata;
    return quads -> {
      String name = Layout.checkpoint(number);
      Layout.publish(disk, name, file -> Backup.writeCheckpoint(file::write, number, state, quads));
      resize(disk.size(name) - replaced);
      Layout.dropBefore(disk, number);
    };
  }

  private synchronized void resize(long growth) {
    bytes += growth;
  }

  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      try (lock) {
        if (log != null) {
          log.close();
        }
      }
    }
  }

  private static final class NoQuads implements Quads {
    @Override
    public Value term(int id) {
      throw new NoSuchElementException("There is no term " + id);
    }

    @Override
    public void forEachAdded(Sink sink) {}
  }
}
