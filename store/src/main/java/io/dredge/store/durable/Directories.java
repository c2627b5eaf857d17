package io.dredge.store.durable;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Makes the names in directories safe from a crash. A name is in its parent, not in its file. */
public final class Directories {
  /** Syncs one directory. */
  interface Sync {
    void of(Path directory) throws IOException;
  }

  private Directories() {}

  /** Makes a directory and those above it, as far as they are missing, and syncs each new name. */
  public static void create(Path directory) throws IOException {
    create(directory.toAbsolutePath(), Directories::sync);
  }

  static void create(Path directory, Sync sync) throws IOException {
    Path parent = directory.getParent();
    if (parent != null && !Files.isDirectory(directory)) {
      create(parent, sync);
      Files.createDirectories(directory);
      sync.of(parent);
    }
  }

  /** Renames in one step, and syncs both the new name and the loss of the old one. */
  public static void move(Path from, Path to) throws IOException {
    move(from.toAbsolutePath(), to.toAbsolutePath(), Directories::sync);
  }

  static void move(Path from, Path to, Sync sync) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    sync.of(requireNonNull(to.getParent()));
    sync.of(requireNonNull(from.getParent()));
  }

  /** An interrupt cannot make it fail, as it could with a plain {@code FileChannel}. */
  static void sync(Path directory) throws IOException {
    // Windows cannot open a directory.
    if (directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (AsynchronousFileChannel channel =
          AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
        channel.force(true);
      }
    }
  }
}
