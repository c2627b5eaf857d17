package io.dredge.sail.repository;

import java.lang.ref.Cleaner;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.QueryResult;

/**
 * Results that give up their snapshot also when a program drops them unclosed, as RDF4J's do. One
 * class does for this what takes three layers there, each of which costs time on every row.
 */
abstract class OpenResult<T> implements QueryResult<T> {
  private static final Cleaner CLEANER = Cleaner.create();

  private final CloseableIteration<? extends T> source;
  private final Cleaner.Cleanable closing;

  OpenResult(CloseableIteration<? extends T> source) {
    this.source = source;
    closing = CLEANER.register(this, source::close);
  }

  @Override
  public final boolean hasNext() {
    try {
      return source.hasNext();
    } finally {
      java.lang.ref.Reference.reachabilityFence(this);
    }
  }

  @Override
  public final T next() {
    try {
      return source.next();
    } finally {
      java.lang.ref.Reference.reachabilityFence(this);
    }
  }

  @Override
  public final void close() {
    closing.clean();
  }
}
