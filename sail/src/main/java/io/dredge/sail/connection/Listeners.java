package io.dredge.sail.connection;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.sail.SailConnectionListener;
import org.jspecify.annotations.Nullable;

/**
 * A connection's listeners. They hear of each edit that has an effect.
 *
 * <p>In a DELETE/INSERT, RDF4J's contract also has them hear of a removal and its reinsertion once
 * for each solution, in that order, although all insertions are applied last. Whatever they heard
 * last of a statement is true in the end.
 */
final class Listeners {
  private final List<SailConnectionListener> listeners = new CopyOnWriteArrayList<>();
  private final Set<Statement> restored = new HashSet<>();

  /** What the running DELETE/INSERT has removed. Null outside one, and if nobody listens. */
  private @Nullable Model removed;

  void add(SailConnectionListener listener) {
    listeners.add(listener);
  }

  void remove(SailConnectionListener listener) {
    listeners.remove(listener);
  }

  boolean isEmpty() {
    return listeners.isEmpty();
  }

  void beginOperation() {
    removed = isEmpty() ? null : new LinkedHashModel();
  }

  void endOperation() {
    removed = null;
    restored.clear();
  }

  void added(Statement statement) {
    if (!restored.contains(statement)) {
      listeners.forEach(listener -> listener.statementAdded(statement, false));
    }
  }

  void removed(Statement statement) {
    if (removed != null) {
      removed.add(statement);
    }
    tellRemoved(statement);
  }

  /** A solution is about to remove what matches. */
  void removing(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource[] contexts) {
    if (removed != null) {
      for (Statement statement : removed.getStatements(subject, predicate, object, contexts)) {
        if (restored.remove(statement)) {
          tellRemoved(statement);
        }
      }
    }
  }

  /** A solution inserts a triple, which happens at the end of the operation. */
  void willAdd(Resource subject, IRI predicate, Value object, @Nullable Resource[] contexts) {
    if (removed != null) {
      @Nullable Resource[] graphs = contexts.length == 0 ? new Resource[1] : contexts;
      for (Statement statement : removed.getStatements(subject, predicate, object, graphs)) {
        added(statement);
        restored.add(statement);
      }
    }
  }

  private void tellRemoved(Statement statement) {
    listeners.forEach(listener -> listener.statementRemoved(statement, false));
  }
}
