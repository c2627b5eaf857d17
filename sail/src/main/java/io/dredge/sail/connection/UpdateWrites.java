package io.dredge.sail.connection;

import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.source.Request;
import io.dredge.query.update.UpdateTarget;
import io.dredge.store.control.Cancellation;
import io.dredge.store.graph.Assertions;
import io.dredge.store.graph.QuadCursor;
import io.dredge.store.memory.Headroom;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import java.util.function.BiFunction;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/** An open transaction as an update sees it. Only a query makes it reason. */
record UpdateWrites(
    Writes writes,
    Listeners listeners,
    BiFunction<SparqlQuery, Request, CloseableIteration<BindingSet>> queries)
    implements UpdateTarget {
  private static final int TERMS = 3;

  @Override
  public boolean isSeparate() {
    return writes.isSeparate();
  }

  @Override
  public CloseableIteration<BindingSet> evaluate(SparqlQuery query, Request request) {
    return queries.apply(query, request);
  }

  @Override
  public void add(Resource subject, IRI predicate, Value object, @Nullable Resource graph) {
    writes.add(subject, predicate, object, new @Nullable Resource[] {graph});
  }

  @Override
  public void addWithNewNodes(
      Resource subject, IRI predicate, Value object, @Nullable Resource graph) {
    writes.addParsed(subject, predicate, object, new @Nullable Resource[] {graph}, true);
  }

  @Override
  public void remove(Resource subject, IRI predicate, Value object, @Nullable Resource[] graphs) {
    writes.remove(subject, predicate, object, graphs);
  }

  @Override
  public boolean has(IRI graph) {
    return writes.flushAnd(
        transaction -> {
          int id = transaction.dictionary().find(graph);
          return id != Ids.NONE && transaction.asserted(id) > 0;
        });
  }

  @Override
  public void addAll(@Nullable IRI from, @Nullable IRI to) {
    writes.flushThen(
        transaction ->
            transaction.write(assertions -> copy(assertions, transaction.dictionary(), from, to)));
  }

  private void copy(Assertions assertions, Dictionary terms, @Nullable IRI from, @Nullable IRI to) {
    int source = from == null ? Ids.NONE : terms.find(from);
    if ((from != null && source == Ids.NONE) || assertions.size(source) == 0) {
      return;
    }
    // They are listed first, as adding changes the indexes that the cursor is in.
    Headroom.claim(assertions.size(source) * TERMS * Integer.BYTES);
    int[] triples = new int[Math.toIntExact(assertions.size(source) * TERMS)];
    QuadCursor found = assertions.match(Ids.NONE, Ids.NONE, Ids.NONE, source);
    for (int at = 0; at < triples.length && found.next(); ) {
      Cancellation.check();
      for (int column = 0; column < TERMS; column++) {
        triples[at++] = found.term(column);
      }
    }
    int graph = to == null ? Ids.NONE : terms.intern(to);
    for (int at = 0; at < triples.length; at += TERMS) {
      Cancellation.check();
      if (assertions.add(triples[at], triples[at + 1], triples[at + 2], graph)
          && !listeners.isEmpty()) {
        listeners.added(
            SimpleValueFactory.getInstance()
                .createStatement(
                    (Resource) terms.value(triples[at]),
                    (IRI) terms.value(triples[at + 1]),
                    terms.value(triples[at + 2]),
                    to));
      }
    }
  }

  @Override
  public void clear(@Nullable IRI graph) {
    writes.remove(null, null, null, new @Nullable Resource[] {graph});
  }

  @Override
  public void clearNamed() {
    Resource[] graphs =
        writes.flushAnd(
            transaction ->
                transaction
                    .graphs()
                    .intStream()
                    .mapToObj(id -> (Resource) transaction.dictionary().value(id))
                    .toArray(Resource[]::new));
    if (graphs.length > 0) {
      writes.remove(null, null, null, graphs);
    }
  }

  @Override
  public void clearAll() {
    writes.remove(null, null, null, new Resource[0]);
  }
}
