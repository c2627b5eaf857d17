package io.dredge.server.catalog;

import io.dredge.sail.DredgeConnection;
import io.dredge.server.fault.Printable;
import io.dredge.server.fault.Refusal;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A transaction that spans requests, which take turns on it. A write that fails may have done part
 * of its work, so it rolls back the whole transaction.
 */
public final class OpenTransaction {
  private static final Logger LOG = LoggerFactory.getLogger(OpenTransaction.class);

  private final String id = UUID.randomUUID().toString();
  private final HostedRepository repository;
  private final Owner owner;
  private final DredgeConnection connection;
  private final ReentrantLock turn = new ReentrantLock();
  private final List<ConnectionWork> guests = new CopyOnWriteArrayList<>();
  private volatile long lastUsed = System.nanoTime();
  private volatile boolean writing;
  private volatile @Nullable String ending;

  /** Who began a transaction. Only that user may go on with it. */
  public record Owner(String user, String address) {}

  OpenTransaction(HostedRepository repository, Owner owner, @Nullable IsolationLevel level) {
    this.repository = repository;
    this.owner = owner;
    connection = repository.sail().getConnection();
    try {
      connection.begin(level != null ? level : repository.sail().getDefaultIsolationLevel());
    } catch (RuntimeException e) {
      connection.close();
      throw e;
    }
    writing = level == IsolationLevels.SERIALIZABLE;
  }

  public String id() {
    return id;
  }

  HostedRepository repository() {
    return repository;
  }

  Owner owner() {
    return owner;
  }

  boolean isWriting() {
    return writing && isOpen();
  }

  /** Whether it holds changes that {@link #host} took in, which their sender expects to read. */
  boolean hasGuests() {
    return !guests.isEmpty();
  }

  boolean isOpen() {
    return ending == null;
  }

  /** Keeps the transaction from expiring. */
  public void touch() {
    lastUsed = System.nanoTime();
  }

  public void read(ConnectionWork work) throws IOException {
    turn.lock();
    try {
      if (ending != null) {
        throw Refusal.Kind.CONFLICT.because("The transaction " + ending);
      }
      work.on(connection);
    } finally {
      touch();
      turn.unlock();
    }
  }

  public void write(ConnectionWork work) throws IOException {
    read(
        same -> {
          try {
            work.on(connection);
            writing = true;
          } catch (IOException | RuntimeException | Error e) {
            end("was rolled back after an error: " + Refusal.of(e).getMessage());
            throw e;
          }
        });
  }

  /**
   * Runs work that is not part of this transaction but cannot wait for its end. If the transaction
   * rolls back, the work is done again by itself.
   *
   * @return false, with nothing done, if the transaction has ended
   */
  boolean host(ConnectionWork work, boolean writes) throws IOException {
    turn.lock();
    try {
      if (isOpen()) {
        work.on(connection);
        if (writes) {
          guests.add(work);
        }
      }
      return isOpen();
    } finally {
      turn.unlock();
    }
  }

  public void commit() throws IOException {
    write(
        same -> {
          connection.commit();
          guests.clear();
          end("has been committed");
        });
  }

  /** Rolls back what is not committed. {@code how} completes "The transaction ...". */
  public void end(String how) {
    turn.lock();
    try {
      if (ending == null) {
        ending = how;
        try (connection) {
          if (connection.isActive()) {
            connection.rollback();
          }
        }
        for (ConnectionWork guest : guests) {
          repository.write(guest);
        }
      }
    } catch (IOException | RuntimeException e) {
      LOG.warn("Ending a transaction failed: {}", Printable.line(Refusal.of(e).getMessage()));
    } finally {
      turn.unlock();
    }
  }

  /** Ends the transaction if no request is using it and none has for so long. */
  boolean expire(Duration idle) {
    if (!turn.tryLock()) {
      return false;
    }
    try {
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
