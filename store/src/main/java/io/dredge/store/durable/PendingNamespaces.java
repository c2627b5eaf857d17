package io.dredge.store.durable;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Changes of namespaces that are on disk before they are in a commit, for a client that cannot wait
 * for the writer's turn. The next opening applies those that are still there.
 *
 * <p>A change maps a prefix to its namespace, or to {@link #REMOVED}. The file has the form of a
 * checkpoint with nothing but these pairs.
 */
public final class PendingNamespaces {
  /** Stands for the namespace of a prefix that is no longer defined. */
  public static final String REMOVED = "";

  private PendingNamespaces() {}

  /** Replaces the changes of a repository that this process has open, and syncs them. */
  public static void write(Path directory, Map<String, String> changes) throws IOException {
    write(new LocalDisk(directory), changes);
  }

  static void write(Disk disk, Map<String, String> changes) throws IOException {
    if (changes.isEmpty()) {
      disk.delete(Layout.PENDING);
      disk.syncNames();
    } else {
      Metadata content = new Metadata("", changes, Map.of());
      Layout.publish(
          disk,
          Layout.PENDING,
          file -> Backup.writeCheckpoint(file::write, 0, content, Quads.NONE));
    }
  }

  static Map<String, String> read(Disk disk) throws IOException {
    if (!disk.names().contains(Layout.PENDING)) {
      return Map.of();
    }
    RecordReader reader = new RecordReader(Receiver.NONE);
    try (InputStream in = disk.read(Layout.PENDING)) {
      Backup.readCheckpoint(in, disk.describe(Layout.PENDING), reader);
    }
    return reader.metadata().namespaces();
  }

  /** Some namespaces after some changes. */
  public static Map<String, String> apply(
      Map<String, String> changes, Map<String, String> namespaces) {
    Map<String, String> changed = new LinkedHashMap<>(namespaces);
    changes.forEach(
        (prefix, name) -> {
          if (name.equals(REMOVED)) {
            changed.remove(prefix);
          } else {
            changed.put(prefix, name);
          }
        });
    return Collections.unmodifiableMap(changed);
  }
}
