package io.dredge.server.catalog;

import io.dredge.server.fault.Refusal;
import io.dredge.store.durable.Directories;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The directory of {@code --data}, locked by one process. Each repository is a store in {@code
 * repositories/ID}. It enters and leaves by one rename, from or to {@code scratch}.
 */
public final class CatalogDirectory implements Closeable {
  private static final String LOCK = "server.lock";
  private static final String SCRATCH_NAME = "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}";
  private static final String ID = "[A-Za-z0-9_][A-Za-z0-9_.-]{0,99}";
  private static final String REPOSITORIES = "repositories";

  /** Fills a directory that does not exist yet with a store. */
  public interface Maker {
    void make(Path store) throws IOException;
  }

  private final Path root;
  private final @Nullable FileChannel lock;
  private final boolean readOnly;

  private CatalogDirectory(Path root, @Nullable FileChannel lock, boolean readOnly) {
    this.root = root;
    this.lock = lock;
    this.readOnly = readOnly;
  }

  /** Opens a data directory that must exist. Several processes may read it if none writes. */
  public static CatalogDirectory existing(Path root, boolean readOnly) throws IOException {
    if (!Files.isDirectory(root.resolve(REPOSITORIES))) {
      throw Refusal.Kind.NOT_FOUND.because(root + " is not a Dredge data directory");
    } else if (readOnly) {
      return new CatalogDirectory(
          root, Files.exists(root.resolve(LOCK)) ? lock(root, true) : null, true);
    }
    return open(root);
  }

  /** Opens a data directory, making it if it is missing or empty. */
  public static CatalogDirectory open(Path root) throws IOException {
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw Refusal.Kind.CONFLICT.because(root + " is a file. --data takes a directory");
    }
    Directories.create(root);
    if (!isOursOrEmpty(root)) {
      throw Refusal.Kind.CONFLICT.because(
          root + " holds other files and is not a Dredge data directory. Choose an empty one");
    }
    FileChannel lock = lock(root, false);
    try {
      for (String part : List.of(REPOSITORIES, "titles", "scratch")) {
        Directories.create(root.resolve(part));
      }
      for (String name : names(root.resolve("scratch"))) {
        if (name.matches(SCRATCH_NAME)) {
          deleteTree(root.resolve("scratch").resolve(name));
        }
      }

      return new CatalogDirectory(root, lock, false);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /**
   * A copy may lack the lock, and in a container the file of users is made here before the first
   * start.
   */
  private static boolean isOursOrEmpty(Path root) throws IOException {
    List<String> names = names(root);
    return names.containsAll(List.of(LOCK, REPOSITORIES))
        || (Set.of(LOCK, REPOSITORIES, "titles", "scratch", "lost+found", "dredge.users")
                .containsAll(names)
            && (!names.contains("scratch")
                || names(root.resolve("scratch")).stream()
                    .allMatch(name -> name.matches(SCRATCH_NAME))));
  }

  private static FileChannel lock(Path root, boolean shared) throws IOException {
    FileChannel channel =
        shared
            ? FileChannel.open(root.resolve(LOCK))
            : FileChannel.open(
                root.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean locked = false;
    try {
      locked = tryLock(channel, shared);
    } finally {
      if (!locked) {
        channel.close();
      }
    }
    if (!locked) {
      throw Refusal.Kind.CONFLICT.because(root + " is in use by another Dredge process");
    }
    return channel;
  }

  private static boolean tryLock(FileChannel channel, boolean shared) throws IOException {
    try {
      return channel.tryLock(0, Long.MAX_VALUE, shared) != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  boolean isReadOnly() {
    return readOnly;
  }

  /** Refuses an id that could not be the name of a directory, or a segment of a URL. */
  public static String checkId(String id) {
    if (!id.matches(ID)) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "A repository id is up to 100 letters, digits, '_', '-' and '.', and starts with neither"
              + " of the last two: '"
              + id
              + "' is not one");
    }
    return id;
  }

  /** The stored repositories. A folder whose name is no id is not one. */
  public List<String> ids() throws IOException {
    return names(root.resolve(REPOSITORIES)).stream()
        .filter(name -> name.matches(ID) && Files.isDirectory(store(name)))
        .toList();
  }

  public Path store(String id) {
    return root.resolve(REPOSITORIES).resolve(checkId(id));
  }

  /** The size of a repository's files, as far as they can be listed. */
  public long bytes(String id) {
    File[] files = store(id).toFile().listFiles();
    return files == null ? 0 : Stream.of(files).mapToLong(File::length).sum();
  }

  /** Adds a repository, whole or not at all. */
  public void add(String id, Maker maker) throws IOException {
    if (Files.exists(store(id))) {
      throw Refusal.Kind.REPOSITORY_EXISTS.because(
          "The repository '" + id + "' already exists in " + root);
    }
    Path made = scratch();
    try {
      maker.make(made);
      Directories.move(made, store(id));
    } finally {
      deleteTree(made);
    }
  }

  void delete(String id) throws IOException {
    Path leaving = scratch();
    Directories.move(store(id), leaving);
    Files.deleteIfExists(titleFile(id));
    deleteTree(leaving);
  }

  String title(String id) throws IOException {
    return Files.exists(titleFile(id))
        ? new String(Files.readAllBytes(titleFile(id)), StandardCharsets.UTF_8)
        : "";
  }

  void setTitle(String id, String title) throws IOException {
    Path written = scratch();
    Files.write(
        written,
        title.getBytes(StandardCharsets.UTF_8),
        StandardOpenOption.CREATE_NEW,
        StandardOpenOption.SYNC);
    Directories.move(written, titleFile(id));
  }

  private Path titleFile(String id) {
    return root.resolve("titles").resolve(checkId(id));
  }

  private Path scratch() {
    return root.resolve("scratch").resolve(UUID.randomUUID().toString());
  }

  private static List<String> names(Path directory) throws IOException {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries
          .map(entry -> entry.getFileName().toString())
          .filter(name -> !name.startsWith("."))
          .sorted()
          .toList();
    }
  }

  private static void deleteTree(Path top) throws IOException {
    if (Files.exists(top)) {
      try (Stream<Path> below = Files.walk(top)) {
        for (Path path : below.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (lock != null) {
      lock.close();
    }
  }
}
