package io.dredge.store.durable;

import java.io.IOException;

/** A directory or a backup is refused. The message names it, and says why. */
public final class StorageException extends IOException {
  private static final long serialVersionUID = 1;

  StorageException(String message) {
    super(message);
  }

  static StorageException damaged(String file, long offset, String cause) {
    return new StorageException(
        file + " is damaged at offset " + offset + ": " + cause + ". Nothing has been changed.");
  }

  static StorageException newer(String source, long version) {
    return new StorageException(
        source
            + " has format "
            + version
            + ", and this version of Dredge reads up to format "
            + Frames.NEWEST_FORMAT
            + ". Use a newer Dredge.");
  }
}
