package io.dredge.sail.connection;

import static java.util.Objects.requireNonNull;

import io.dredge.query.source.Kind;
import io.dredge.sail.DefaultGraph;
import io.dredge.sail.theory.UserRules;
import io.dredge.sail.transaction.Transaction;
import io.dredge.store.control.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;

/**
 * One transaction's writes, on their way to the writer.
 *
 * <p>Writes that nothing has read yet wait here, so that all but the largest transactions hold the
 * turn only while they commit. Once there is a writer they go to it in batches. Listeners expect to
 * hear of a write as it is made, so with any of those nothing waits.
 */
final class Writes {
  private final Writer writer;
  private final Listeners listeners;
  private final Tuning.Loading tuning;
  private List<Consumer<Transaction>> waiting = new ArrayList<>();
  private int count;

  /** Whether a graph has been cleared, without which a parser's blank nodes are like any others. */
  private boolean cleared;

  Writes(Writer writer, Listeners listeners, Tuning.Loading tuning) {
    this.writer = writer;
    this.listeners = listeners;
    this.tuning = tuning;
  }

  /** Refuses at once what could never be stored. */
  static void check(Resource subject, IRI predicate, Value object, @Nullable Resource[] graphs) {
    requireNonNull(predicate, "A statement needs a predicate");
    refuseTriple(requireNonNull(subject, "A statement needs a subject"));
    refuseTriple(requireNonNull(object, "A statement needs an object"));
    for (Resource graph : graphs) {
      if (graph != null && graph.isTriple()) {
        throw new SailException(
            "context argument can not be of type Triple: " + graph.stringValue());
      }
      if (Kind.selectedBy(graph) != null) {
        throw new SailException(
            "<" + graph + "> selects triples in queries, and is no graph that can be added to");
      }
    }
  }

  private static void refuseTriple(Value term) {
    if (term.isTriple()) {
      throw new SailException("RDF-star is not supported: " + term);
    }
  }

  void add(Resource subject, IRI predicate, Value object, @Nullable Resource[] graphs) {
    check(subject, predicate, object, graphs);
    for (int i = 0; i < Math.max(1, graphs.length); i++) {
      Resource graph = graphs.length == 0 ? null : graphs[i];
      if (listeners.isEmpty()) {
        batch(true).append(subject, predicate, object, graph);
        noteWrite();
      } else if (addNow(subject, predicate, object, graph)) {
        Statement added =
            SimpleValueFactory.getInstance().createStatement(subject, predicate, object, graph);
        // Within a write, so that a listener's refusal rolls the transaction back.
        flushThen(transaction -> transaction.write(assertions -> listeners.added(added)));
      }
    }
  }

  /**
   * As {@link #add}, for blank nodes that are a parser's own. Listeners hear of labels at once, so
   * with any of those the labels stand.
   *
   * @param withGraphs whether that goes for the graphs' names too
   */
  void addParsed(
      Resource subject,
      IRI predicate,
      Value object,
      @Nullable Resource[] graphs,
      boolean withGraphs) {
    if (!cleared || !listeners.isEmpty()) {
      add(subject, predicate, object, graphs);
      return;
    }
    check(subject, predicate, object, graphs);
    for (Resource graph : graphs) {
      batch(true).appendParsed(subject, predicate, object, graph, withGraphs);
      noteWrite();
    }
  }

  /** Returns whether the graph did not have the triple. */
  private boolean addNow(Resource subject, IRI predicate, Value object, @Nullable Resource graph) {
    long before = flushAnd(Transaction::asserted);
    batch(true).append(subject, predicate, object, graph);
    return flushAnd(Transaction::asserted) > before;
  }

  void remove(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource[] graphs) {
    if (subject != null
        && predicate != null
        && object != null
        && graphs.length == 0
        && listeners.isEmpty()) {
      batch(false).append(subject, predicate, object, null);
    } else {
      cleared |= subject == null && predicate == null && object == null;
      waiting.add(new PatternRemoval(subject, predicate, object, graphs.clone(), listeners));
    }
    if (listeners.isEmpty()) {
      noteWrite();
    } else {
      flush();
    }
  }

  /** A change of rules, settings or namespaces. */
  void change(Consumer<Transaction> change) {
    waiting.add(change);
    if (writer.hasTurn()) {
      flush();
    } else {
      noteWrite();
    }
  }

  /** Parses at once, so that a syntax error leaves the transaction as it is. */
  void changeRules(String text, BinaryOperator<UserRules> change) {
    UserRules parsed = writer.prepare(() -> UserRules.parse(text));
    change(transaction -> transaction.userRules(change.apply(transaction.userRules(), parsed)));
  }

  /** Whether the default graph of an update is the unnamed one. It takes the turn. */
  boolean isSeparate() {
    return flushAnd(Transaction::settings).defaultGraph() == DefaultGraph.SEPARATE;
  }

  /** Whether the transaction has neither written nor taken the turn. */
  boolean isEmpty() {
    return waiting.isEmpty() && !writer.hasTurn();
  }

  /** Gives up all writes of a transaction that has the turn, which can then only be rolled back. */
  void fail() {
    waiting.clear();
    writer.fail();
  }

  /** Takes the turn if need be, and applies all writes so far. */
  void flush() {
    flushThen(transaction -> {});
  }

  void flushThen(Consumer<Transaction> action) {
    flushAnd(
        transaction -> {
          action.accept(transaction);
          return transaction;
        });
  }

  <T> T flushAnd(Function<Transaction, T> action) {
    return writer.call(
        transaction -> {
          take().forEach(write -> write.accept(transaction));
          return action.apply(transaction);
        });
  }

  private StatementBatch batch(boolean adding) {
    if (!waiting.isEmpty()
        && waiting.get(waiting.size() - 1) instanceof StatementBatch last
        && last.takes(adding)) {
      return last;
    }
    StatementBatch batch = new StatementBatch(adding);
    waiting.add(batch);
    return batch;
  }

  private void noteWrite() {
    if (++count >= (writer.hasTurn() ? tuning.batch() : tuning.deferredWrites())) {
      writer.submit(this::take);
    }
  }

  private List<Consumer<Transaction>> take() {
    List<Consumer<Transaction>> taken = waiting;
    waiting = new ArrayList<>();
    count = 0;
    return taken;
  }
}
