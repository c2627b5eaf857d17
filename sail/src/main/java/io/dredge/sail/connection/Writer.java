package io.dredge.sail.connection;

import io.dredge.sail.CancelledException;
import io.dredge.sail.activity.Activities;
import io.dredge.sail.transaction.Database;
import io.dredge.sail.transaction.Transaction;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One RDF4J transaction's hold on the writer's turn, which it takes when first needed.
 *
 * <p>The connection's thread works under the lock. So whoever cancels the transaction either gets
 * the lock and rolls back, or leaves that to the thread that has it.
 */
final class Writer {
  private final Database database;
  private final Activities.Running activity;
  private final ReentrantLock lock = new ReentrantLock();
  private @Nullable Pipeline pipeline;
  private volatile @Nullable Transaction transaction;

  Writer(Database database, Activities activities) {
    this.database = database;
    activity = activities.start("transaction", this::describe, this::rollBackIfIdle);
  }

  Cancellation cancellation() {
    return activity.cancellation();
  }

  /** Whether it has, or has had, the turn. */
  boolean hasTurn() {
    return transaction != null;
  }

  /** Runs an action on this thread, after all that was submitted. */
  <T> T call(Function<Transaction, T> action) {
    return withTurn(
        open -> {
          if (pipeline != null) {
            pipeline.drain();
          }
          return action.apply(open);
        });
  }

  /** Runs work that needs no turn, and that can be cancelled with the transaction. */
  <T> T prepare(Supplier<T> work) {
    try (Cancellation.Scope scope = cancellation().enter()) {
      return work.get();
    } catch (Cancelled e) {
      cancellation().cancel(e.reason());
      throw new CancelledException(e.reason());
    }
  }

  /** Hands writes to the second thread. They are asked for once the turn is certain. */
  void submit(Supplier<List<Consumer<Transaction>>> source) {
    withTurn(
        open -> {
          Pipeline second = pipeline == null ? new Pipeline(cancellation()) : pipeline;
          pipeline = second;
          List<Consumer<Transaction>> writes = source.get();
          if (second.backlog() >= database.tuning().loading().backlog()) {
            // This thread would only wait, so it takes over a part of the work.
            for (Consumer<Transaction> write : writes) {
              if (write instanceof StatementBatch batch) {
                batch.encode(open.dictionary());
              }
            }
          }
          second.submit(
              () -> {
                writes.forEach(write -> write.accept(open));
                open.reasonAhead();
              });
          return open;
        });
  }

  /** Rolls back whatever has not been committed, and takes the transaction off the list. */
  void end() {
    lock.lock();
    try (activity) {
      rollBack();
    } finally {
      lock.unlock();
    }
  }

  /** Rolls back after a failure. Whatever is asked of the transaction later fails too. */
  void fail() {
    lock.lock();
    try {
      rollBack();
    } finally {
      lock.unlock();
    }
  }

  private <T> T withTurn(Function<Transaction, T> action) {
    lock.lock();
    try (Cancellation.Scope scope = cancellation().enterInterruptibly()) {
      Cancellation.check();
      Transaction open = transaction;
      if (open == null) {
        open = database.begin();
        transaction = open;
      }
      return action.apply(open);
    } catch (Cancelled e) {
      // It is sticky, since writes that were waiting may have been dropped.
      cancellation().cancel(e.reason());
      throw new CancelledException(e.reason());
    } catch (OutOfMemoryError e) {
      rollBack();
      throw e;
    } finally {
      lock.unlock();
      if (cancellation().reason() != null) {
        rollBackIfIdle();
      }
    }
  }

  private void rollBackIfIdle() {
    if (!lock.isHeldByCurrentThread() && lock.tryLock()) {
      try (activity) {
        rollBack();
      } finally {
        lock.unlock();
      }
    }
  }

  private void rollBack() {
    if (pipeline != null) {
      pipeline.abandon();
      pipeline = null;
    }
    Transaction open = transaction;
    if (open != null) {
      open.rollback();
    }
  }

  private String describe() {
    if (hasTurn()) {
      return lock.isLocked() ? "writing or reasoning" : "holding the writer's turn";
    }
    return lock.isLocked() ? "waiting for the writer's turn" : "open, without the writer's turn";
  }
}
