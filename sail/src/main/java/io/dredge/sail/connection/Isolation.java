package io.dredge.sail.connection;

import io.dredge.sail.state.State;
import io.dredge.sail.transaction.Database;
import io.dredge.sail.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.sail.SailConflictException;
import org.jspecify.annotations.Nullable;

/**
 * What one RDF4J transaction reads and when it takes the writer's turn.
 *
 * <p>Writes that nothing has read yet wait here, so that all but the largest transactions hold the
 * turn only while they commit. Once it has the turn, a transaction is serialisable. Before that it
 * reads the last commit, or under {@code SNAPSHOT} always the same one.
 */
final class Isolation {
  private static final int BATCH = 1 << 11;

  /** RDF4J's own concurrency test commits beside an open transaction of 300,000 writes. */
  private static final long MOST_DEFERRED =
      Math.min(400_000, Runtime.getRuntime().maxMemory() / 2048);

  private final Database database;
  private final boolean repeatable;
  private final Pipeline pipeline = new Pipeline();
  private List<Consumer<Transaction>> deferred = new ArrayList<>();
  private int deferredCount;
  private @Nullable Transaction transaction;
  private @Nullable State firstRead;

  Isolation(Database database, IsolationLevel level) {
    this.database = database;
    this.repeatable = level.isCompatibleWith(IsolationLevels.SNAPSHOT);
    if (level.isCompatibleWith(IsolationLevels.SERIALIZABLE)) {
      transaction = database.begin();
    }
  }

  void write(Consumer<Transaction> change) {
    if (transaction == null) {
      writeSoon(change);
    } else {
      change.accept(writer());
    }
  }

  /**
   * A write that may be applied later and by another thread, though before anything that follows
   * it.
   */
  void writeSoon(Consumer<Transaction> change) {
    deferred.add(change);
    countDeferred();
  }

  /** The same for adding a statement to a graph, or removing it from all. */
  void editSoon(
      boolean adding, Resource subject, IRI predicate, Value object, @Nullable Resource graph) {
    EditRun run =
        !deferred.isEmpty()
                && deferred.get(deferred.size() - 1) instanceof EditRun last
                && last.takes(adding)
            ? last
            : null;
    if (run == null) {
      run = new EditRun(adding);
      deferred.add(run);
    }
    run.append(subject, predicate, object, graph);
    countDeferred();
  }

  private void countDeferred() {
    if (++deferredCount >= (transaction == null ? MOST_DEFERRED : BATCH)) {
      Transaction writer = turn();
      if (pipeline.isBehind()) {
        // This thread would only wait, so it takes over a part of the work.
        deferred.forEach(
            change -> {
              if (change instanceof EditRun run) {
                run.encode(writer.dictionary());
              }
            });
      }
      Runnable batch = takeDeferred(writer);
      pipeline.submit(
          () -> {
            batch.run();
            writer.reasonAhead();
          });
    }
  }

  /** Takes the turn if need be, and applies all writes so far. */
  Transaction writer() {
    Transaction writer = turn();
    pipeline.drain();
    if (!deferred.isEmpty()) {
      takeDeferred(writer).run();
    }
    return writer;
  }

  private Transaction turn() {
    if (transaction == null) {
      transaction = database.begin();
    }
    return transaction;
  }

  private Runnable takeDeferred(Transaction writer) {
    List<Consumer<Transaction>> batch = deferred;
    deferred = new ArrayList<>();
    deferredCount = 0;
    return () -> batch.forEach(change -> change.accept(writer));
  }

  /** What the transaction sees now, pinned for the caller. */
  State read() {
    if (!hasWritten() && !repeatable) {
      return database.pinned();
    }
    State state = hasWritten() ? readingWriter().read() : repeated();
    if (!state.snapshot().pin()) {
      throw new IllegalStateException("The transaction's snapshot is gone");
    }
    return state;
  }

  /**
   * Unlike {@link #read}, it needs no reasoning, which matters because parsers ask as they load.
   */
  Map<String, String> namespaces() {
    if (hasWritten()) {
      return writer().namespaces();
    }
    return (repeatable ? repeated() : database.state()).namespaces();
  }

  /** Does all that can be refused short of the commit itself. */
  void prepare() {
    if (hasWritten()) {
      writer().prepare();
    }
  }

  void commit() {
    if (hasWritten()) {
      writer().commit();
    }
    end();
  }

  void end() {
    pipeline.abandon();
    deferred.clear();
    if (firstRead != null) {
      firstRead.snapshot().unpin();
    }
    firstRead = null;
    if (transaction != null) {
      transaction.rollback();
    }
  }

  private boolean hasWritten() {
    return transaction != null || !deferred.isEmpty();
  }

  private State repeated() {
    if (firstRead == null) {
      firstRead = database.pinned();
    }
    return firstRead;
  }

  private Transaction readingWriter() {
    Transaction writer = writer();
    if (firstRead != null && firstRead.commit() != writer.base().commit()) {
      writer.rollback();
      throw new SailConflictException(
          "Another transaction committed after this one first read, so it cannot read its own writes on that snapshot. Retry it, or begin it as SERIALIZABLE.");
    }
    return writer;
  }
}
