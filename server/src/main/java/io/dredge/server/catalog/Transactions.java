package io.dredge.server.catalog;

import io.dredge.server.activity.Owner;
import io.dredge.server.activity.Watchdog;
import io.dredge.server.fault.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.jspecify.annotations.Nullable;

/** The transactions that are open between requests: limited in number, and ended when idle. */
public final class Transactions {
  private final Map<String, OpenTransaction> byId = new ConcurrentHashMap<>();
  private final Semaphore room;
  private final int most;
  private final Duration idle;
  private final Watchdog watchdog;

  public Transactions(int most, Duration idle, Watchdog watchdog) {
    this.watchdog = watchdog;
    this.room = new Semaphore(most);
    this.most = most;
    this.idle = idle;
  }

  public Duration idle() {
    return idle;
  }

  public int count() {
    return byId.size();
  }

  /**
   * Those who may only read get no place once half are taken, so that they cannot shut writers out.
   */
  public OpenTransaction begin(
      HostedRepository repository, Owner owner, @Nullable IsolationLevel level, boolean mayWrite) {
    if (!room.tryAcquire() && !(forgetEnded() && room.tryAcquire())) {
      throw Refusal.Kind.UNAVAILABLE.because(
          "The limit of " + most + " open transactions has been reached (--max-transactions)");
    }
    try {
      if (!mayWrite && isOverHalfFull() && (!forgetEnded() || isOverHalfFull())) {
        throw Refusal.Kind.UNAVAILABLE.because(
            "Half of the "
                + most
                + " open transactions are taken, and the rest are for users who may write (--max-transactions)");
      }
      OpenTransaction transaction = new OpenTransaction(repository, owner, level, watchdog);
      byId.put(transaction.id(), transaction);
      return transaction;
    } catch (RuntimeException | Error e) {
      room.release();
      throw e;
    }
  }

  public OpenTransaction get(HostedRepository repository, String id, String user) {
    OpenTransaction transaction = byId.get(id);
    if (transaction == null || transaction.repository() != repository) {
      throw Refusal.Kind.NOT_FOUND.because(
          "There is no such transaction. One that is idle for "
              + idle.toSeconds()
              + " s is rolled back (--transaction-timeout)");
    } else if (!transaction.owner().user().equals(user)) {
      throw Refusal.Kind.FORBIDDEN.because("The transaction belongs to another user");
    }
    return transaction;
  }

  /** Whether a client may hold the writer's turn, so that a write of its own would wait for it. */
  public boolean isWriting(HostedRepository repository, Owner owner) {
    return byId.values().stream()
        .anyMatch(
            open ->
                open.repository() == repository && open.owner().equals(owner) && open.isWriting());
  }

  /** Rolls a transaction back, unless it has been committed, and frees its place. */
  public void finish(OpenTransaction transaction) {
    transaction.rollBack();
    if (byId.remove(transaction.id()) != null) {
      room.release();
    }
  }

  /** Finishes all transactions on a repository. */
  public void finishAll(HostedRepository repository) {
    byId.values().stream().filter(open -> open.repository() == repository).forEach(this::finish);
  }

  /** Finishes the transactions that have been idle too long, and ends the cancelled ones. */
  public void expire() {
    byId.values().stream().filter(open -> open.expire(idle)).forEach(this::finish);
  }

  private boolean isOverHalfFull() {
    return most - room.availablePermits() > most / 2;
  }

  /** A failed transaction stays so that its client can hear why, but not at the cost of another. */
  private boolean forgetEnded() {
    List<OpenTransaction> ended = byId.values().stream().filter(open -> !open.isOpen()).toList();
    ended.forEach(this::finish);
    return !ended.isEmpty();
  }
}
