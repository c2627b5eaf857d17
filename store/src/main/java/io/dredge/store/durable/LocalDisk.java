package io.dredge.store.durable;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A real directory. It avoids {@code FileChannel}'s reads and writes, as an interrupt of one
 * committing thread would close the channel for all.
 */
final class LocalDisk implements Disk {
  /**
   * POSIX drops a process's lock when it closes any descriptor of the file, so a second attempt
   * from this process has to be turned away before it opens one.
   */
  private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

  private static final Interner<Path> MONITORS = Interners.newWeakInterner();

  private final Path directory;

  LocalDisk(Path directory) {
    this.directory = directory.toAbsolutePath();
  }

  @Override
  public String describe(String name) {
    return directory.resolve(name).toString();
  }

  @Override
  public List<String> names() throws IOException {
    if (!Files.exists(directory)) {
      return List.of();
    } else if (!Files.isDirectory(directory)) {
      throw new StorageException(directory + " is a file, and a directory is needed.");
    }
    try (Stream<Path> files = Files.list(directory)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Override
  public Closeable lock() throws IOException {
    Directories.create(directory);
    Path key = directory.toRealPath();
    if (!LOCKED.add(key)) {
      throw inUse();
    }
    try {
      RandomAccessFile file = lockFile(false);
      return () -> {
        try {
          file.close();
        } finally {
          LOCKED.remove(key);
        }
      };
    } catch (IOException | RuntimeException e) {
      LOCKED.remove(key);
      throw e;
    }
  }

  /** Keeps writers of other processes out, and makes no file. The caller holds the monitor. */
  Closeable lockForReading() throws IOException {
    // Every writer leaves a lock file, but a copy may lack it.
    boolean unneeded =
        LOCKED.contains(directory.toRealPath()) || !Files.exists(directory.resolve(Layout.LOCK));
    return unneeded ? () -> {} : lockFile(true);
  }

  @Override
  public Object monitor() throws IOException {
    Path known = directory;
    while (!Files.exists(known)) {
      known = requireNonNull(known.getParent());
    }
    return MONITORS.intern(known.toRealPath().resolve(known.relativize(directory)).normalize());
  }

  private RandomAccessFile lockFile(boolean shared) throws IOException {
    RandomAccessFile file = new RandomAccessFile(describe(Layout.LOCK), shared ? "r" : "rw");
    boolean locked = false;
    try {
      locked = file.getChannel().tryLock(0, Long.MAX_VALUE, shared) != null;
    } catch (OverlappingFileLockException e) {
      throw inUse();
    } finally {
      if (!locked) {
        file.close();
      }
    }
    if (!locked) {
      throw inUse();
    }
    return file;
  }

  private StorageException inUse() {
    return new StorageException(
        directory + " is in use: another Dredge holds its lock. Stop that one first.");
  }

  @Override
  public long size(String name) throws IOException {
    return Files.size(directory.resolve(name));
  }

  @Override
  public InputStream read(String name) throws IOException {
    return new BufferedInputStream(new FileInputStream(describe(name)), 1 << 16);
  }

  @Override
  public Appender append(String name) throws IOException {
    RandomAccessFile file = new RandomAccessFile(describe(name), "rw");
    file.seek(file.length());
    return new Appender() {
      @Override
      public void write(byte[] bytes, int length) throws IOException {
        file.write(bytes, 0, length);
      }

      @Override
      public void truncate(long length) throws IOException {
        file.setLength(length);
        file.seek(length);
      }

      @Override
      public void rewrite(long from) throws IOException {
        byte[] block = new byte[1 << 16];
        file.seek(from);
        for (int count = file.read(block); count > 0; count = file.read(block)) {
          file.seek(file.getFilePointer() - count);
          file.write(block, 0, count);
        }
      }

      @Override
      public void sync() throws IOException {
        file.getFD().sync();
      }

      @Override
      public void close() throws IOException {
        file.close();
      }
    };
  }

  @Override
  public void rename(String from, String to) throws IOException {
    Files.move(directory.resolve(from), directory.resolve(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(String name) throws IOException {
    Files.deleteIfExists(directory.resolve(name));
  }

  @Override
  public void syncNames() throws IOException {
    Directories.sync(directory);
  }
}
