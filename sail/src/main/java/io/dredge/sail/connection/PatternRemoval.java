package io.dredge.sail.connection;

import io.dredge.query.source.Kind;
import io.dredge.sail.query.Reading;
import io.dredge.sail.transaction.Transaction;
import io.dredge.store.control.Cancellation;
import io.dredge.store.graph.Assertions;
import io.dredge.store.graph.QuadCursor;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Retracts what matches a pattern, in which null matches anything, and tells the listeners. */
record PatternRemoval(
    @Nullable Resource subject,
    @Nullable IRI predicate,
    @Nullable Value object,
    @Nullable Resource[] graphs,
    Listeners listeners)
    implements Consumer<Transaction> {
  @Override
  public void accept(Transaction transaction) {
    // Listeners must hear of each statement at once, so with any of those a clear is not put off.
    if (subject != null || predicate != null || object != null || !listeners.isEmpty()) {
      transaction.write(assertions -> remove(assertions, transaction.dictionary()));
    } else {
      transaction.clear(graphIds(transaction));
    }
  }

  private IntList graphIds(Transaction transaction) {
    IntList ids = new IntArrayList();
    boolean all = graphs.length == 0;
    for (Resource graph : graphs) {
      all |= Kind.selectedBy(graph) == Kind.EXPLICIT;
      int id = graph == null ? Ids.NONE : transaction.dictionary().find(graph);
      if (graph == null || id != Ids.NONE) {
        ids.add(id);
      }
    }
    if (all) {
      ids.add(Ids.NONE);
      ids.addAll(transaction.graphs());
    }
    return ids;
  }

  private void remove(Assertions assertions, Dictionary terms) {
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
  }

  private void remove(Assertions assertions, int[] pattern, int graph, Dictionary terms) {
    QuadCursor found = assertions.match(pattern[0], pattern[1], pattern[2], graph);
    // The search ends with a graph's last triple. After that come the rows that it had earlier.
    while ((graph == QuadCursor.ANY_GRAPH || assertions.size(graph) > 0) && found.next()) {
      Cancellation.check();
      if (assertions.remove(found.term(0), found.term(1), found.term(2), found.graph())
          && !listeners.isEmpty()) {
        listeners.removed(Reading.statement(found, terms));
      }
    }
  }
}
