package io.dredge.sail.storage;

import io.dredge.sail.Settings;
import io.dredge.sail.state.State;
import io.dredge.sail.transaction.AssertedChange;
import io.dredge.sail.transaction.Database;
import io.dredge.sail.transaction.Journal;
import io.dredge.store.durable.DataDirectory;
import java.io.OutputStream;
import java.nio.file.Path;
import org.eclipse.rdf4j.sail.SailReadOnlyException;
import org.jspecify.annotations.Nullable;

/** A data directory that has been read once and let go. As a journal, it refuses every commit. */
final class ReadOnlyStorage implements Journal {
  private final Path path;
  private final DataDirectory.Head head;

  private ReadOnlyStorage(Path path, DataDirectory.Head head) {
    this.path = path;
    this.head = head;
  }

  /**
   * Fills an empty database. With no amendment at all, not even {@code NONE}, it does not reason.
   */
  static ReadOnlyStorage open(Path path, @Nullable Amendment amendment, Database database) {
    Opening opening = new Opening(path, database, receiver -> DataDirectory.read(path, receiver));
    if (amendment == null) {
      opening.skipReasoning();
    } else {
      opening.reason(amendment, 0);
    }
    ReadOnlyStorage storage = new ReadOnlyStorage(path, opening.head());
    database.journalTo(storage);
    return storage;
  }

  Settings storedSettings() {
    return Stored.settings(head.metadata());
  }

  String storedRules() {
    return head.metadata().rules();
  }

  /** Writes what is stored, whichever rules and settings are in force. */
  void backup(Database database, OutputStream out) {
    Storage.backup(database, state -> head.metadata(), out);
  }

  @Override
  public void append(State before, State after, AssertedChange change) {
    throw new SailReadOnlyException(path + " was opened read-only, so nothing was changed");
  }
}
