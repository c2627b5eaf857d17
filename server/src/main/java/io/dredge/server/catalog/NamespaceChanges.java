package io.dredge.server.catalog;

import com.google.common.util.concurrent.Uninterruptibles;
import io.dredge.server.activity.Job;
import io.dredge.store.control.Cancellation;
import io.dredge.store.durable.PendingNamespaces;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.sail.SailConnection;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A repository's namespaces, as the {@code namespaces} route sees them.
 *
 * <p>RDF4J's client changes namespaces outside its transaction, so it would wait for a turn that it
 * holds itself. Such a change is put on disk at once as pending, and committed when the turn is
 * free. A change maps a prefix to its namespace or to {@link PendingNamespaces#REMOVED}.
 */
public final class NamespaceChanges {
  private static final Logger LOG = LoggerFactory.getLogger(NamespaceChanges.class);
  private static final long PATIENCE_MILLIS = 200;
  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** Gives changes, from the namespaces as they are. */
  public interface Edit {
    Map<String, String> of(Map<String, String> namespaces);
  }

  private final HostedRepository repository;
  private final @Nullable Path directory;
  private final Cancellation closing = new Cancellation();

  /**
   * Held from reading the pending changes until a commit has replaced them, so that no later commit
   * repeats one. It is taken after the writer's turn, and so is never held for long.
   */
  private final ReentrantLock lock = new ReentrantLock();

  private volatile Map<String, String> pending = Map.of();
  private @Nullable Thread committer;

  NamespaceChanges(HostedRepository repository, @Nullable Path directory) {
    this.repository = repository;
    this.directory = directory;
  }

  /** The namespaces with every change that has been acknowledged. */
  public Map<String, String> read() throws IOException {
    // In this order, a change that is being committed is seen at least once.
    Map<String, String> changes = pending;
    Map<String, String> committed = new LinkedHashMap<>();
    repository.read(
        connection -> {
          try (CloseableIteration<? extends Namespace> all = connection.getNamespaces()) {
            all.forEachRemaining(each -> committed.put(each.getPrefix(), each.getName()));
          }
        });
    return PendingNamespaces.apply(changes, committed);
  }

  /** Stores changes without the writer's turn. {@link #commitPending} must follow. */
  public void promise(Edit edit) throws IOException {
    lock.lock();
    try {
      store(after(edit));
    } finally {
      lock.unlock();
    }
  }

  /** Commits changes, after those that are pending. */
  public void commit(Edit edit) throws IOException {
    repository.rehearse(
        connection -> {
          lock.lock();
          try {
            Map<String, String> changes = after(edit);
            Job.checkWanted();
            changes.forEach((prefix, name) -> set(connection, prefix, name));
            connection.commit();
            if (!pending.isEmpty()) {
              store(Map.of());
            }
          } finally {
            lock.unlock();
          }
        });
  }

  private static void set(SailConnection connection, String prefix, String name) {
    if (name.equals(PendingNamespaces.REMOVED)) {
      connection.removeNamespace(prefix);
    } else {
      connection.setNamespace(prefix, name);
    }
  }

  private Map<String, String> after(Edit edit) throws IOException {
    Map<String, String> changes = new LinkedHashMap<>(pending);
    changes.putAll(edit.of(read()));
    return changes;
  }

  private void store(Map<String, String> changes) throws IOException {
    if (directory != null) {
      PendingNamespaces.write(directory, changes);
    }
    pending = changes;
  }

  /**
   * Commits the pending changes on another thread, since other writers may come first. It waits
   * just long enough for that to have happened if none does.
   */
  public void commitPending() {
    Thread thread;
    synchronized (this) {
      if (pending.isEmpty()) {
        return;
      } else if (committer == null) {
        committer = new Thread(this::commitUntilDone, "dredge-namespaces");
        committer.setDaemon(true);
        committer.start();
      }
      thread = committer;
    }
    Uninterruptibles.joinUninterruptibly(thread, PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
  }

  private void commitUntilDone() {
    Cancellation.Scope scope = closing.enter();
    try (scope) {
      while (!isDone()) {
        try {
          commit(namespaces -> Map.of());
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
          LOG.debug("Pending namespaces could not be committed yet", e);
          LockSupport.parkNanos(RETRY_NANOS);
        }
      }
    }
  }

  private synchronized boolean isDone() {
    if (pending.isEmpty() || closing.reason() != null) {
      committer = null;
    }
    return committer == null;
  }

  /** What is still pending stays on disk for the next opening. */
  void close() {
    closing.cancel("The repository is being closed");
  }
}
