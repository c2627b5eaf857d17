package io.dredge.sail.connection;

import static java.util.Objects.requireNonNull;

import io.dredge.sail.query.Kind;
import io.dredge.sail.query.Reading;
import io.dredge.sail.transaction.Transaction;
import io.dredge.store.graph.Assertions;
import io.dredge.store.graph.QuadCursor;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;

/**
 * Additions and removals of RDF4J statements, as changes to a transaction. Listeners hear of those
 * that have an effect.
 */
final class Edits {
  private final Listeners listeners = new Listeners();

  Listeners listeners() {
    return listeners;
  }

  /** Refuses at once what could never be stored. */
  static void check(Resource subject, IRI predicate, Value object, @Nullable Resource[] contexts) {
    requireNonNull(predicate, "A statement needs a predicate");
    refuseTriple(requireNonNull(subject, "A statement needs a subject"));
    refuseTriple(requireNonNull(object, "A statement needs an object"));
    for (Resource context : contexts) {
      if (context != null && context.isTriple()) {
        throw new SailException(
            "context argument can not be of type Triple: " + context.stringValue());
      }
      if (Kind.selectedBy(context) != null) {
        throw new SailException(
            "<" + context + "> selects triples in queries, and is no graph that can be added to");
      }
    }
  }

  Consumer<Transaction> add(
      Resource subject, IRI predicate, Value object, @Nullable Resource[] contexts) {
    check(subject, predicate, object, contexts);
    @Nullable Resource[] graphs = contexts.length == 0 ? contexts : contexts.clone();
    return transaction ->
        transaction.write(
            assertions -> {
              Dictionary terms = transaction.dictionary();
              int s = terms.intern(subject);
              int p = terms.intern(predicate);
              int o = terms.intern(object);
              for (int i = 0; i < Math.max(1, graphs.length); i++) {
                Resource graph = graphs.length == 0 ? null : graphs[i];
                if (assertions.add(s, p, o, graph == null ? Ids.NONE : terms.intern(graph))
                    && !listeners.isEmpty()) {
                  Statement added =
                      SimpleValueFactory.getInstance()
                          .createStatement(subject, predicate, object, graph);
                  listeners.added(added);
                }
              }
            });
  }

  Consumer<Transaction> remove(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource[] contexts) {
    @Nullable Resource[] graphs = contexts.clone();
    return transaction ->
        transaction.write(
            assertions -> {
              Dictionary terms = transaction.dictionary();
              int[] pattern = Reading.pattern(terms, subject, predicate, object);
              if (pattern == null) {
                return;
              }
              listeners.removing(subject, predicate, object, graphs);
              if (graphs.length == 0) {
                remove(assertions, pattern, QuadCursor.ANY_GRAPH, terms);
              }
              for (Resource graph : graphs) {
                if (graph == null) {
                  remove(assertions, pattern, Ids.NONE, terms);
                } else if (Kind.selectedBy(graph) == Kind.EXPLICIT) {
                  remove(assertions, pattern, QuadCursor.ANY_GRAPH, terms);
                } else if (terms.find(graph) != Ids.NONE) {
                  remove(assertions, pattern, terms.find(graph), terms);
                }
              }
            });
  }

  private void remove(Assertions assertions, int[] pattern, int graph, Dictionary terms) {
    for (QuadCursor found = assertions.match(pattern[0], pattern[1], pattern[2], graph);
        found.next(); ) {
      if (assertions.remove(found.term(0), found.term(1), found.term(2), found.graph())
          && !listeners.isEmpty()) {
        listeners.removed(Reading.statement(found, terms));
      }
    }
  }

  private static void refuseTriple(Value term) {
    if (term.isTriple()) {
      throw new SailException("RDF-star is not supported: " + term);
    }
  }
}
