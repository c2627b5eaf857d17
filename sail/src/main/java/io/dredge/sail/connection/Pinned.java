package io.dredge.sail.connection;

import io.dredge.sail.state.State;
import io.dredge.store.graph.Snapshot;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.jspecify.annotations.Nullable;

/** An iteration that unpins its snapshot when it is closed or used up. */
final class Pinned<T> extends LookAheadIteration<T> {
  private final Snapshot snapshot;
  private final CloseableIteration<? extends T> source;
  private final Runnable atEnd;
  private final AtomicBoolean unpinned = new AtomicBoolean();

  private Pinned(Snapshot snapshot, CloseableIteration<? extends T> source, Runnable atEnd) {
    this.atEnd = atEnd;
    this.snapshot = snapshot;
    this.source = source;
  }

  /** Takes over the caller's pin of the state's snapshot. */
  static <T> CloseableIteration<T> open(
      State state, Function<State, CloseableIteration<? extends T>> source) {
    return open(state, source, () -> {});
  }

  /** Runs {@code atEnd} if it is read to its end before it is closed. */
  static <T> CloseableIteration<T> open(
      State state, Function<State, CloseableIteration<? extends T>> source, Runnable atEnd) {
    try {
      return new Pinned<>(state.snapshot(), source.apply(state), atEnd);
    } catch (RuntimeException | Error e) {
      state.snapshot().unpin();
      throw e;
    }
  }

  @Override
  protected @Nullable T getNextElement() {
    if (source.hasNext()) {
      return source.next();
    }
    if (!isClosed()) {
      atEnd.run();
    }
    return null;
  }

  @Override
  protected void handleClose() {
    try {
      source.close();
    } finally {
      if (!unpinned.getAndSet(true)) {
        snapshot.unpin();
      }
    }
  }
}
