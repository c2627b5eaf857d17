package io.dredge.store.durable;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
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

  /** Guards this object and the set of files, which {@link #read} may be reading. */
  private final Object monitor;

  private final Closeable lock;
  private Metadata metadata = Metadata.EMPTY;
  private long commit;

  /** Raised before the first record that needs it, and never lowered. */
  private int format;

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

  private DataDirectory(Disk disk, Object monitor, Closeable lock) {
    this.monitor = monitor;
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
    Object monitor = disk.monitor();
    synchronized (monitor) {
      DataDirectory directory = new DataDirectory(disk, monitor, disk.lock());
      try {
        if (!Layout.holdsRepository(disk)) {
          Layout.create(
              disk,
              initial.format(),
              file -> {
                Backup.writeCheckpoint(file::write, 0, initial, Quads.NONE);
                return 0;
              });
        }
        directory.recover(Contents.read(disk, receiver));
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
  }

  /** What a directory holds besides its quads, as of its last commit. */
  public record Head(long commit, Metadata metadata) {}

  /**
   * Reads a directory into the receiver, and makes or changes nothing. Other processes may read it
   * meanwhile, and this one may even have it open.
   *
   * @throws StorageException if it holds no repository, is damaged or newer, or another process has
   *     it open
   */
  public static Head read(Path path, Receiver receiver) throws IOException {
    LocalDisk disk = new LocalDisk(path);
    if (!Layout.holdsRepository(disk)) {
      throw new StorageException(disk.describe("") + " holds no repository.");
    }
    Object monitor = disk.monitor();
    synchronized (monitor) {
      Closeable lock = disk.lockForReading();
      try (lock) {
        Contents contents = Contents.read(disk, receiver);
        return new Head(contents.commit(), contents.latest());
      }
    }
  }

  private void recover(Contents contents) throws IOException {
    format = Layout.format(disk);
    metadata = contents.committed();
    commit = contents.commit();
    bytes = contents.bytes();
    waste = contents.waste();
    Segment newest = contents.newest();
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
    Layout.dropBefore(disk, contents.base());
    if (!contents.pending().isEmpty()) {
      if (!contents.latest().equals(metadata)) {
        append(commit + 1, contents.latest(), Quads.NONE);
      }
      PendingNamespaces.write(disk, Map.of());
    }
  }

  private void count(RecordSize record) {
    bytes += record.bytes();
    waste += record.waste();
  }

  /** The number of the last stored commit. */
  public long commit() {
    synchronized (monitor) {
      return commit;
    }
  }

  /** As of the last stored commit. */
  public Metadata metadata() {
    synchronized (monitor) {
      return metadata;
    }
  }

  /**
   * Stores the next commit, and returns once it is synced. If it throws, that commit is not stored.
   */
  public void append(long number, Metadata after, Quads change) throws IOException {
    synchronized (monitor) {
      if (number != commit + 1) {
        throw new IllegalArgumentException("Commit " + number + " cannot follow commit " + commit);
      }
      LogWriter writer = log();
      if (after.format() > format) {
        Layout.raiseFormat(disk, after.format());
        format = after.format();
      }
      count(writer.append(metadata, after, change));
      commit = number;
      metadata = after;
    }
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
  public boolean wantsCheckpoint() {
    synchronized (monitor) {
      return waste > Math.max(LEAST_WASTE, bytes / 2);
    }
  }

  /**
   * Starts a new file of the log, for a checkpoint of the last commit. Let one checkpoint end
   * before beginning the next, and before closing.
   */
  public Checkpoint beginCheckpoint() throws IOException {
    synchronized (monitor) {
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
        Layout.publish(
            disk, name, file -> Backup.writeCheckpoint(file::write, number, state, quads));
        synchronized (monitor) {
          bytes += disk.size(name) - replaced;
          Layout.dropBefore(disk, number);
        }
      };
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (monitor) {
      if (!closed) {
        closed = true;
        try (lock) {
          if (log != null) {
            log.close();
          }
        }
      }
    }
  }
}
