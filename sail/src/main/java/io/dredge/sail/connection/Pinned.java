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
  private final AtomicBoolean unpinned = new AtomicBoolean();

  private Pinned(Snapshot snapshot, CloseableIteration<? extends T> source) {
    this.snapshot = snapshot;
    this.source = source;
  }

  /** Takes over the caller's pin of the state's snapshot. */
  static <T> CloseableIteration<T> open(
      State state, Function<State, CloseableIteration<? extends T>> source) {
    try {
      return new Pinned<>(state.snapshot(), source.apply(state));
    } catch (RuntimeException | Error e) {
      state.snapshot().unpin();
      throw e;
    }
  }

  @Override
  protected @Nullable T getNextElement() {
    return source.hasNext() ? source.next() : null;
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
