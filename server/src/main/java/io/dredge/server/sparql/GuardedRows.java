package io.dredge.server.sparql;

import io.dredge.server.activity.Job;
import io.dredge.store.control.Cancellation;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The rows of a query, which fail once the work is cancelled. RDF4J's iterations may just end then,
 * and pass for complete. Some of its loops and queues see no cancellation, so a thread that lingers
 * in them is interrupted, and later has the rows closed under it. Closing clears the interrupt,
 * which so never reaches a commit.
 */
final class GuardedRows implements CloseableIteration<BindingSet> {
  private static final Logger LOG = LoggerFactory.getLogger(GuardedRows.class);

  private final Thread thread = Thread.currentThread();
  private final CloseableIteration<? extends BindingSet> rows;
  private final Job.Span reading;
  private volatile boolean interrupted;

  GuardedRows(Supplier<CloseableIteration<? extends BindingSet>> evaluation) {
    Job.Span starting = Job.waiting(this::interrupt);
    try {
      rows = evaluation.get();
    } finally {
      end(starting);
    }
    reading = Job.waiting(this::abort);
  }

  private void interrupt() {
    interrupted = true;
    thread.interrupt();
  }

  private void abort() {
    if (interrupted) {
      // Closing can take RDF4J's locks, for which the watchdog must not wait.
      Thread closer = new Thread(this::closeUnderReader, "dredge-abort");
      closer.setDaemon(true);
      closer.start();
    }
    interrupt();
  }

  private void closeUnderReader() {
    try {
      rows.close();
    } catch (RuntimeException e) {
      LOG.debug("Closing a cancelled query failed", e);
    }
  }

  private void end(Job.Span span) {
    span.close();
    if (interrupted) {
      Thread.interrupted();
    }
  }

  @Override
  public boolean hasNext() {
    boolean more = rows.hasNext();
    Cancellation.check();
    return more;
  }

  @Override
  public BindingSet next() {
    return rows.next();
  }

  @Override
  public void close() {
    try {
      rows.close();
    } finally {
      end(reading);
    }
  }
}
