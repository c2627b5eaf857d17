package io.dredge.server.catalog;

import io.dredge.sail.DredgeConnection;
import io.dredge.server.activity.Job;
import io.dredge.server.activity.Owner;
import io.dredge.server.activity.Watchdog;
import io.dredge.server.fault.Printable;
import io.dredge.server.fault.Refusal;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.locks.ReentrantLock;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A transaction that spans requests, which take turns on it. A write that fails may have done part
 * of its work, so it rolls back the whole transaction. It is a job from its begin to its end,
 * beside those of its requests.
 */
public final class OpenTransaction {
  private static final Logger LOG = LoggerFactory.getLogger(OpenTransaction.class);

  private final String id = UUID.randomUUID().toString();
  private final HostedRepository repository;
  private final Job job;
  private final DredgeConnection connection;
  private final ReentrantLock turn = new ReentrantLock();
  private volatile @Nullable Job request;
  private volatile long lastUsed = System.nanoTime();
  private volatile boolean writing;
  private volatile @Nullable Refusal ending;

  OpenTransaction(
      HostedRepository repository, Owner owner, @Nullable IsolationLevel level, Watchdog watchdog) {
    this.repository = repository;
    IsolationLevel chosen = level != null ? level : repository.sail().getDefaultIsolationLevel();
    connection = repository.sail().getConnection();
    try {
      connection.begin(chosen);
      // Nobody would know its URL, and it might hold the writer's turn until it expires.
      Job.checkWanted();
    } catch (RuntimeException e) {
      release();
      throw e;
    }
    writing = level == IsolationLevels.SERIALIZABLE;
    job = watchdog.begin("transaction", repository.id(), owner, "An open transaction, " + chosen);
  }

  public String id() {
    return id;
  }

  HostedRepository repository() {
    return repository;
  }

  /** Who began it. Only that user may go on with it. */
  Owner owner() {
    return job.owner();
  }

  boolean isWriting() {
    return writing && isOpen();
  }

  boolean isOpen() {
    return ending == null;
  }

  /** Keeps the transaction from expiring. */
  public void touch() {
    lastUsed = System.nanoTime();
  }

  /** Runs the work of a request, which is cancelled if the transaction is. */
  public void read(Job caller, ConnectionWork work) throws IOException {
    Job.lock(turn);
    try {
      request = caller;
      endIfCancelled();
      Refusal ended = ending;
      if (ended != null) {
        throw ended.kind().because(ended.getMessage());
      }
      work.on(connection);
    } finally {
      request = null;
      touch();
      turn.unlock();
    }
  }

  public void write(Job caller, ConnectionWork work) throws IOException {
    read(
        caller,
        same -> {
          try {
            work.on(connection);
            writing = true;
          } catch (IOException | RuntimeException | Error e) {
            String cause = Objects.requireNonNullElse(caller.reason(), Refusal.of(e).getMessage());
            endIfCancelled();
            end("was rolled back after an error: " + cause);
            throw e;
          }
        });
  }

  public void commit(Job caller) throws IOException {
    write(
        caller,
        same -> {
          HostedRepository.commit(connection);
          end("has been committed");
        });
  }

  /** Stops a request that is running, and rolls back what is not committed. */
  void rollBack() {
    cancelRequest("The transaction has been rolled back");
    end("has been rolled back");
  }

  private void cancelRequest(String why) {
    Job running = request;
    if (running != null) {
      running.cancel(why);
    }
  }

  /** {@code how} completes "The transaction ...". */
  private void end(String how) {
    end(Refusal.Kind.CONFLICT, how);
  }

  private void end(Refusal.Kind kind, String how) {
    turn.lock();
    try {
      if (ending == null) {
        ending = kind.because("The transaction " + how);
        try (job) {
          release();
        }
        repository.namespaces().commitPending();
      }
    } catch (RuntimeException e) {
      LOG.warn("Ending a transaction failed: {}", Printable.line(Refusal.of(e).getMessage()));
    } finally {
      turn.unlock();
    }
  }

  private void release() {
    try (connection) {
      if (connection.isActive()) {
        connection.rollback();
      }
    }
  }

  private void endIfCancelled() {
    String reason = job.reason();
    if (reason != null) {
      end(Refusal.Kind.UNAVAILABLE, "was rolled back: " + reason);
    }
  }

  /**
   * Acts on a cancellation. If no request is using the transaction and none has for so long, it
   * ends it and gives true.
   */
  boolean expire(Duration idle) {
    String reason = job.reason();
    if (reason != null) {
      cancelRequest(reason);
    }
    if (!turn.tryLock()) {
      return false;
    }
    try {
      endIfCancelled();
      boolean expired = System.nanoTime() - lastUsed > idle.toNanos();
      if (expired) {
        end("has expired (--transaction-timeout)");
      }
      return expired;
    } finally {
      turn.unlock();
    }
  }
}
