package io.dredge.sail.storage;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import io.dredge.sail.Settings;
import io.dredge.sail.state.State;
import io.dredge.sail.transaction.AssertedChange;
import io.dredge.sail.transaction.Database;
import io.dredge.sail.transaction.Journal;
import io.dredge.sail.transaction.Transaction;
import io.dredge.store.durable.Backup;
import io.dredge.store.durable.DataDirectory;
import io.dredge.store.durable.Metadata;
import io.dredge.store.durable.StorageException;
import io.dredge.store.graph.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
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
   * @param initial the settings of the repository if it has to be made
   */
  public static Storage open(Path path, Settings initial, Database database) {
    // What was committed under one limit on inferences must open under any.
    Transaction transaction = database.begin(Long.MAX_VALUE);
    Replay replay = new Replay(path, Stored.metadata(initial), transaction.dictionary());
    try {
      transaction.write(replay);
      DataDirectory directory = replay.directory();
      Stored.apply(directory.metadata(), transaction);
      transaction.commitAs(directory.commit());
      Storage storage = new Storage(path, directory);
      database.journalTo(storage);
      return storage;
    } catch (UncheckedIOException e) {
      throw failure(path + " cannot be opened", requireNonNull(e.getCause()));
    } catch (RuntimeException e) {
      replay.abandon(e);
      String cause =
          e.getCause() instanceof OutOfMemoryError
              ? "it does not fit the heap. Give Java more with -Xmx."
              : e.getMessage();
      throw new SailException(path + " cannot be opened: " + cause, e);
    } catch (Error e) {
      replay.abandon(e);
      throw e;
    }
  }

  /** Writes the last commit of any database, durable or not. */
  public static void backup(Database database, OutputStream out) {
    State state = database.pinned();
    try {
      Backup.write(out, state.commit(), Stored.metadata(state), Stored.quads(state.snapshot()));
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

  private static SailException failure(String what, IOException cause) {
    if (cause instanceof StorageException) {
      return new SailException(cause.getMessage(), cause);
    }
    String reason = cause instanceof AccessDeniedException ? "no permission for " : "";
    return new SailException(what + ": " + reason + cause.getMessage(), cause);
  }

  @Override
  public void append(State before, State after, AssertedChange change) throws IOException {
    Metadata metadata = Stored.metadata(after, before, directory.metadata());
    directory.append(after.commit(), metadata, Stored.quads(after.snapshot(), change));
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
