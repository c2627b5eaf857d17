package io.dredge.sail.connection;

import io.dredge.sail.state.State;
import io.dredge.sail.transaction.Database;
import io.dredge.sail.transaction.Transaction;
import java.util.Map;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.sail.SailConflictException;
import org.jspecify.annotations.Nullable;

/**
 * What one RDF4J transaction reads. Once it has the writer's turn, it is serialisable. Before that
 * it reads the last commit, or under {@code SNAPSHOT} always the same one.
 */
final class Isolation {
  private final Database database;
  private final Writes writes;
  private final boolean repeatable;
  private @Nullable State firstRead;

  Isolation(Database database, Writes writes, IsolationLevel level) {
    this.database = database;
    this.writes = writes;
    this.repeatable = level.isCompatibleWith(IsolationLevels.SNAPSHOT);
    if (level.isCompatibleWith(IsolationLevels.SERIALIZABLE)) {
      writes.flush();
    }
  }

  /** What the transaction sees now, pinned for the caller. */
  State read() {
    if (writes.isEmpty()) {
      return repeatable ? pin(repeated()) : database.pinned();
    }
    return writes.flushAnd(
        transaction -> {
          if (firstRead != null && firstRead.commit() != transaction.base().commit()) {
            transaction.rollback();
            throw new SailConflictException(
                "Another transaction committed after this one first read, so it cannot read its own writes on that snapshot. Retry it, or begin it as SERIALIZABLE.");
          }
          return pin(transaction.read());
        });
  }

  /**
   * Unlike {@link #read}, it needs no reasoning, which matters because parsers ask as they load.
   */
  Map<String, String> namespaces() {
    if (writes.isEmpty()) {
      return (repeatable ? repeated() : database.state()).namespaces();
    }
    return writes.flushAnd(Transaction::namespaces);
  }

  void end() {
    if (firstRead != null) {
      firstRead.snapshot().unpin();
    }
    firstRead = null;
  }

  private State repeated() {
    if (firstRead == null) {
      firstRead = database.pinned();
    }
    return firstRead;
  }

  private static State pin(State state) {
    if (!state.snapshot().pin()) {
      throw new IllegalStateException("The transaction's snapshot is gone");
    }
    return state;
  }
}
