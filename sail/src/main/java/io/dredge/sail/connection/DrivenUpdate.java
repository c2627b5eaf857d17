package io.dredge.sail.connection;

import io.dredge.sail.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.Add;
import org.eclipse.rdf4j.query.algebra.Copy;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.Move;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UpdateExpr;
import org.jspecify.annotations.Nullable;

/**
 * One operation of a SPARQL update that RDF4J runs, as it does under a plain {@code
 * SailRepository}, and whose writes reach the SAIL one by one.
 */
final class DrivenUpdate {
  private record Addition(
      Resource subject, IRI predicate, Value object, @Nullable Resource[] graphs) {}

  private final Writes writes;
  private final Listeners listeners;
  private final GraphlessQuads toDelete;
  private final GraphlessQuads toInsert;
  private final boolean deletes;
  private final boolean transfers;

  /** Whether its default graph is the unnamed one. */
  private final boolean separate;

  /** The insertions of a DELETE/INSERT, which come after all of its deletions. */
  private final List<Addition> insertions = new ArrayList<>();

  /** Whether it has a WHERE that has not been read to its end, or has had a statement refused. */
  private boolean incomplete;

  DrivenUpdate(UpdateExpr kind, Writes writes, Listeners listeners) {
    this.writes = writes;
    this.listeners = listeners;
    separate = writes.isSeparate();
    transfers = kind instanceof Add || kind instanceof Copy || kind instanceof Move;
    TupleExpr deleted = kind instanceof Modify modify ? modify.getDeleteExpr() : null;
    deletes = deleted != null;
    toDelete = GraphlessQuads.of(deleted);
    toInsert = GraphlessQuads.of(kind instanceof Modify modify ? modify.getInsertExpr() : null);
    if (kind instanceof Modify) {
      incomplete = true;
      listeners.beginOperation();
    }
  }

  /** Whether it is an ADD, COPY or MOVE, which carry asserted triples only. */
  boolean transfers() {
    return transfers;
  }

  /** Notes that its WHERE has been read to the end. */
  void solved() {
    incomplete = false;
  }

  void add(Resource subject, IRI predicate, Value object, @Nullable Resource[] graphs) {
    if (graphs.length == 0 && !toInsert.couldGive(subject, predicate, object)) {
      return;
    }
    boolean wasIncomplete = incomplete;
    incomplete = true;
    if (deletes) {
      Writes.check(subject, predicate, object, graphs);
      insertions.add(new Addition(subject, predicate, object, graphs.clone()));
      listeners.willAdd(subject, predicate, object, graphs);
    } else {
      writes.add(subject, predicate, object, graphs);
    }
    incomplete = wasIncomplete;
  }

  void remove(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource[] graphs) {
    if (graphs.length > 0) {
      writes.remove(subject, predicate, object, graphs);
    } else if (toDelete.couldGive(subject, predicate, object)) {
      writes.remove(subject, predicate, object, separate ? new Resource[1] : graphs);
    }
  }

  /** RDF4J ends an update that has failed like any other, and its half must not be committed. */
  void end() {
    if (incomplete) {
      writes.flushThen(Transaction::rollback);
      return;
    }
    insertions.forEach(
        each -> writes.add(each.subject(), each.predicate(), each.object(), each.graphs()));
    insertions.clear();
    writes.flush();
    listeners.endOperation();
  }
}
