package io.dredge.store.durable;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of a directory's files, and the steps by which files and whole directories appear. */
final class Layout {
  static final String LOCK = "lock";
  static final String FORMAT = "FORMAT";
  static final String PENDING = "pending-namespaces";

  /** Made first and renamed to {@link #FORMAT} last: a directory that has it holds no commit. */
  private static final String UNFINISHED = "FORMAT.new";

  private static final String TEMPORARY = ".tmp";
  private static final Pattern FORMAT_LINE = Pattern.compile("dredge ([1-9][0-9]{0,8})\\s*");
  private static final Pattern NUMBERED =
      Pattern.compile("(?:([0-9]{18})\\.checkpoint|([0-9]{18})\\.log)(\\.tmp)?");

  /** Left by file systems, desktops and RDF4J's repository manager in a directory that is new. */
  private static final Set<String> HARMLESS =
      Set.of(LOCK, "lost+found", ".DS_Store", "Thumbs.db", ".gitkeep", ".keep", "config.ttl");

  /** Writes the content of a file. */
  @FunctionalInterface
  interface Content {
    void writeTo(Disk.Appender file) throws IOException;
  }

  /** Writes a directory's first checkpoint, and returns its commit. */
  @FunctionalInterface
  interface FirstCheckpoint {
    long writeTo(Disk.Appender file) throws IOException;
  }

  private Layout() {}

  static String checkpoint(long commit) {
    return String.format(Locale.ROOT, "%018d.checkpoint", commit);
  }

  static String log(long firstCommit) {
    return String.format(Locale.ROOT, "%018d.log", firstCommit);
  }

  static List<Long> checkpoints(Disk disk) throws IOException {
    return numbers(disk, 1);
  }

  static List<Long> logs(Disk disk) throws IOException {
    return numbers(disk, 2);
  }

  private static List<Long> numbers(Disk disk, int group) throws IOException {
    return disk.names().stream()
        .map(NUMBERED::matcher)
        .filter(name -> name.matches() && name.group(group) != null && name.group(3) == null)
        .map(name -> Long.parseLong(name.group(group)))
        .sorted()
        .toList();
  }

  /**
   * True for a repository that this version reads, and false for a place where one can be made.
   *
   * @throws StorageException for anything else
   */
  static boolean holdsRepository(Disk disk) throws IOException {
    List<String> names = disk.names();
    if (names.contains(FORMAT)) {
      format(disk);
      return true;
    }
    for (String name : names) {
      boolean ours = name.equals(UNFINISHED) || NUMBERED.matcher(name).matches();
      if (!HARMLESS.contains(name) && !(ours && names.contains(UNFINISHED))) {
        throw new StorageException(
            disk.describe("")
                + " is not a Dredge repository: it holds "
                + name
                + " and no "
                + FORMAT
                + " file. Name a repository, or a directory that is new or empty.");
      }
    }
    return false;
  }

  /**
   * The format of a repository.
   *
   * @throws StorageException unless this version reads it
   */
  static int format(Disk disk) throws IOException {
    try (InputStream in = disk.read(FORMAT)) {
      Matcher line = FORMAT_LINE.matcher(new String(in.readNBytes(64), StandardCharsets.US_ASCII));
      if (!line.lookingAt()) {
        throw StorageException.damaged(
            disk.describe(FORMAT), 0, "it does not name a Dredge format");
      }
      int format = Integer.parseInt(line.group(1));
      if (format > Frames.NEWEST_FORMAT) {
        throw StorageException.newer(disk.describe(""), format);
      }
      return format;
    }
  }

  /** Names a newer format. Nothing that needs it may be written before this has returned. */
  static void raiseFormat(Disk disk, int format) throws IOException {
    publish(disk, FORMAT, formatLine(format));
  }

  private static Content formatLine(int format) {
    byte[] line = ("dredge " + format + "\n").getBytes(StandardCharsets.US_ASCII);
    return file -> file.write(line, line.length);
  }

  /** Makes a repository where there is none, or leaves none. The caller holds the lock. */
  static void create(Disk disk, int format, FirstCheckpoint content) throws IOException {
    clear(disk);
    try {
      write(disk, UNFINISHED, formatLine(format));
      disk.syncNames();
      String temporary = checkpoint(0) + TEMPORARY;
      long commit;
      try (Disk.Appender file = disk.append(temporary)) {
        commit = content.writeTo(file);
        file.sync();
      }
      disk.rename(temporary, checkpoint(commit));
      LogWriter.create(disk, commit + 1);
      disk.rename(UNFINISHED, FORMAT);
    } catch (IOException | RuntimeException | Error e) {
      try {
        clear(disk);
      } catch (IOException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
    disk.syncNames();
  }

  private static void clear(Disk disk) throws IOException {
    if (disk.names().contains(UNFINISHED)) {
      for (String name : disk.names()) {
        if (NUMBERED.matcher(name).matches()) {
          disk.delete(name);
        }
      }
      disk.syncNames();
      disk.delete(UNFINISHED);
    }
  }

  /** Makes a file that, crash or not, is either whole or absent. */
  static void publish(Disk disk, String name, Content content) throws IOException {
    String temporary = name + TEMPORARY;
    try {
      disk.delete(temporary);
      write(disk, temporary, content);
      disk.rename(temporary, name);
    } catch (IOException | RuntimeException | Error e) {
      try {
        disk.delete(temporary);
      } catch (IOException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
    disk.syncNames();
  }

  private static void write(Disk disk, String name, Content content) throws IOException {
    try (Disk.Appender file = disk.append(name)) {
      content.writeTo(file);
      file.sync();
    }
  }

  /** Deletes what the checkpoint of this commit replaces. Its name must have been synced. */
  static void dropBefore(Disk disk, long commit) throws IOException {
    for (long older : checkpoints(disk)) {
      if (older < commit) {
        disk.delete(checkpoint(older));
      }
    }
    for (long first : logs(disk)) {
      if (first <= commit) {
        disk.delete(log(first));
      }
    }
  }

  static void dropTemporaries(Disk disk) throws IOException {
    for (String name : disk.names()) {
      if (name.endsWith(TEMPORARY)
          && (NUMBERED.matcher(name).matches()
              || name.equals(PENDING + TEMPORARY)
              || name.equals(FORMAT + TEMPORARY))) {
        disk.delete(name);
      }
    }
  }
}
