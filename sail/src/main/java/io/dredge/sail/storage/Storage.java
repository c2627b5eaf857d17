package io.dredge.sail.storage;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import io.dredge.sail.Settings;
import io.dredge.sail.state.State;
import io.dredge.sail.transaction.AssertedChange;
import io.dredge.sail.transaction.Database;
import io.dredge.sail.transaction.Journal;
import io.dredge.sail.transaction.Transaction;
import io.dredge.store.control.Cancellation;
import io.dredge.store.durable.Backup;
import io.dredge.store.durable.DataDirectory;
import io.dredge.store.durable.Metadata;
import io.dredge.store.durable.Quads;
import io.dredge.store.durable.StorageException;
import io.dredge.store.graph.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A data directory as the journal of a database. Checkpoints run on a thread of their own. */
public final class Storage implements Journal, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Storage.class);

  private final Path path;
  private final DataDirectory directory;
  private volatile @Nullable Thread checkpointer;

  private Storage(Path path, DataDirectory directory) {
    this.path = path;
    this.directory = directory;
  }

  /**
   * Fills an empty database from a directory, and journals its later commits there.
   *
   * @param amendment stored as one more commit if it changes anything; a repository that has to be
   *     made starts with its settings
   * @param announced whether that is an ordinary commit on top of the stored state, of which
   *     listeners hear; it may then amend only the settings
   */
  static Storage open(Path path, Amendment amendment, boolean announced, Database database) {
    Metadata initial = Stored.metadata(amendment.settings().apply(Settings.DEFAULT));
    AtomicReference<DataDirectory> locked = new AtomicReference<>();
    try {
      Opening opening =
          new Opening(
              path,
              database,
              receiver -> {
                DataDirectory opened = DataDirectory.open(path, initial, receiver);
                locked.set(opened);
                return new DataDirectory.Head(opened.commit(), opened.metadata());
              });
      Storage storage = new Storage(path, requireNonNull(locked.get()));
      if (opening.reason(announced ? Amendment.NONE : amendment, 1)) {
        opening.rejectIfInconsistent();
        storage.appendAmendment(database.state());
      }
      database.journalTo(storage);
      if (announced) {
        Transaction change = database.begin();
        change.settings(amendment.settings().apply(change.settings()));
        change.commit();
      }
      return storage;
    } catch (RuntimeException | Error e) {
      abandon(locked.get(), e);
      throw e;
    }
  }

  private void appendAmendment(State amended) {
    Cancellation.check();
    try (Cancellation.Scope shield = Cancellation.shield()) {
      directory.append(amended.commit(), Stored.metadata(amended), Quads.NONE);
    } catch (IOException e) {
      throw failure("The change could not be written to " + path, e);
    }
  }

  private static void abandon(@Nullable DataDirectory directory, Throwable failure) {
    try {
      if (directory != null) {
        directory.close();
      }
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  /** Writes the last commit of any database, durable or not. */
  public static void backup(Database database, OutputStream out) {
    backup(database, Stored::metadata, out);
  }

  static void backup(Database database, Function<State, Metadata> metadata, OutputStream out) {
    State state = database.pinned();
    try {
      Backup.write(out, state.commit(), metadata.apply(state), Stored.quads(state.snapshot()));
    } catch (IOException e) {
      throw failure("The backup could not be written", e);
    } finally {
      state.snapshot().unpin();
    }
  }

  public static void restore(InputStream in, Path path) {
    try {
      Backup.restore(in, path);
    } catch (IOException e) {
      throw failure("The backup could not be restored into " + path, e);
    }
  }

  static SailException failure(String what, IOException cause) {
    if (cause instanceof StorageException) {
      return new SailException(cause.getMessage(), cause);
    }
    String reason = cause instanceof AccessDeniedException ? "no permission for " : "";
    return new SailException(what + ": " + reason + cause.getMessage(), cause);
  }

  @Override
  public void append(State before, State after, AssertedChange change) throws IOException {
    Metadata metadata = Stored.metadata(after, before, directory.metadata());
    directory.append(after.commit(), metadata, Stored.quads(change));
    // The commit is stored, so nothing may be thrown from here on.
    try {
      Thread running = checkpointer;
      if (directory.wantsCheckpoint() && (running == null || !running.isAlive())) {
        startCheckpoint(after.snapshot());
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      warn(e);
    }
  }

  private void startCheckpoint(Snapshot snapshot) throws IOException {
    DataDirectory.Checkpoint checkpoint = directory.beginCheckpoint();
    Thread thread = new Thread(() -> write(checkpoint, snapshot), "dredge-checkpoint");
    thread.setDaemon(true);
    if (snapshot.pin()) {
      try {
        thread.start();
      } catch (OutOfMemoryError e) {
        snapshot.unpin();
        throw e;
      }
      checkpointer = thread;
    }
  }

  private void write(DataDirectory.Checkpoint checkpoint, Snapshot snapshot) {
    try {
      checkpoint.write(Stored.quads(snapshot));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      warn(e);
    } finally {
      snapshot.unpin();
    }
  }

  private void warn(Throwable cause) {
    LOG.warn(
        "A checkpoint of {} failed, so its log is kept for now. No commit is lost. {}",
        path,
        cause.toString());
  }

  /** Waits for a running checkpoint, and gives up the directory. */
  @Override
  public void close() {
    Thread running = checkpointer;
    if (running != null) {
      Uninterruptibles.joinUninterruptibly(running);
    }
    try {
      directory.close();
    } catch (IOException e) {
      throw failure(path + " could not be closed", e);
    }
  }
}
