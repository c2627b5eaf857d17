package io.dredge.sail.connection;

import io.dredge.sail.activity.Activities;
import io.dredge.sail.query.Reading;
import io.dredge.store.control.Cancelled;
import io.dredge.store.graph.Snapshot;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.jspecify.annotations.Nullable;

/** A read, which keeps its snapshot pinned and is listed until it is closed or used up. */
final class QueryIteration<T> extends LookAheadIteration<T> {
  private final Snapshot snapshot;
  private final Activities.Running query;
  private final CloseableIteration<? extends T> source;
  private final Runnable atEnd;
  private final AtomicBoolean released = new AtomicBoolean();

  private QueryIteration(
      Snapshot snapshot,
      Activities.Running query,
      CloseableIteration<? extends T> source,
      Runnable atEnd) {
    this.snapshot = snapshot;
    this.query = query;
    this.source = source;
    this.atEnd = atEnd;
  }

  /**
   * Takes over the caller's pin and activity, and runs {@code atEnd} if it is read to its end
   * before it is closed.
   */
  static <T> CloseableIteration<T> open(
      Reading reading,
      Activities.Running query,
      Function<Reading, CloseableIteration<? extends T>> source,
      Runnable atEnd) {
    Snapshot snapshot = reading.state().snapshot();
    try {
      return new QueryIteration<>(snapshot, query, source.apply(reading), atEnd);
    } catch (RuntimeException | Error e) {
      query.close();
      snapshot.unpin();
      refuseIfCancelled(e);
      throw e;
    }
  }

  @Override
  protected @Nullable T getNextElement() {
    try {
      String reason = query.cancellation().reason();
      if (reason != null) {
        throw new QueryInterruptedException(reason);
      } else if (source.hasNext()) {
        return source.next();
      }
    } catch (RuntimeException e) {
      refuseIfCancelled(e);
      throw e;
    }
    if (!isClosed()) {
      atEnd.run();
    }
    return null;
  }

  /** Some of RDF4J's operators wrap what passes through them. */
  private static void refuseIfCancelled(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Cancelled cancelled) {
        throw new QueryInterruptedException(cancelled.reason());
      }
    }
  }

  /** Another thread may close it, as RDF4J's time limit does, and that stops the one reading. */
  @Override
  protected void handleClose() {
    query.cancellation().cancel("The query was stopped");
    try (query) {
      source.close();
    } finally {
      if (!released.getAndSet(true)) {
        snapshot.unpin();
      }
    }
  }
}
