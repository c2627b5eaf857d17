package io.dredge.sail.query;

import io.dredge.query.source.Holdings;
import io.dredge.sail.DefaultGraph;
import io.dredge.sail.state.State;
import io.dredge.store.graph.QuadCursor;
import io.dredge.store.table.Table;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import java.util.List;
import java.util.function.IntPredicate;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.EmptyIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.jspecify.annotations.Nullable;

/**
 * The statements of one version, whose snapshot the caller has pinned.
 *
 * @param cancellation throws once the read has been cancelled
 */
public record Reading(State state, boolean includeInferred, Runnable cancellation)
    implements TripleSource {
  @Override
  public ValueFactory getValueFactory() {
    return SimpleValueFactory.getInstance();
  }

  /** A null context is the default graph, and no contexts means all. */
  @Override
  public CloseableIteration<Statement> getStatements(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    int[] pattern = pattern(dictionary(), subject, predicate, object);
    return pattern == null ? new EmptyIteration<>() : new Statements(this, pattern, contexts);
  }

  /** The number of asserted statements. */
  public long size(@Nullable Resource... contexts) {
    if (contexts.length == 0) {
      return state.explicit();
    }
    long size = 0;
    try (Statements statements =
        new Statements(new Reading(state, false, cancellation), new int[3], contexts)) {
      while (statements.advance()) {
        size++;
      }
    }
    return size;
  }

  public List<Resource> graphs() {
    return state
        .snapshot()
        .graphs()
        .intStream()
        .mapToObj(id -> (Resource) dictionary().value(id))
        .toList();
  }

  /**
   * What the engine is to read.
   *
   * @param committed whether the state is a commit's, whose count of inferred triples is exact
   */
  public Holdings holdings(boolean committed, FederatedServiceResolver services) {
    return new Holdings(
        state.snapshot(),
        state.theory().visibility()::showsInferred,
        committed ? state.inferred() : -1,
        state.settings().defaultGraph() == DefaultGraph.SEPARATE,
        this,
        new ResolvedEndpoints(services, this::check),
        this::check);
  }

  /** The ids of a pattern's terms; null if the dictionary lacks one, so that nothing matches. */
  public static int @Nullable [] pattern(Dictionary dictionary, @Nullable Value... terms) {
    int[] ids = new int[terms.length];
    for (int i = 0; i < ids.length; i++) {
      Value term = terms[i];
      if (term != null) {
        ids[i] = dictionary.find(term);
        if (ids[i] == Ids.NONE) {
          return null;
        }
      }
    }
    return ids;
  }

  /** The statement that a cursor stands on. */
  public static Statement statement(QuadCursor cursor, Dictionary terms) {
    return SimpleValueFactory.getInstance()
        .createStatement(
            (Resource) terms.value(cursor.term(0)),
            (IRI) terms.value(cursor.term(1)),
            terms.value(cursor.term(2)),
            cursor.graph() == Ids.NONE ? null : (Resource) terms.value(cursor.graph()));
  }

  /** Throws if a query is to stop, which an interrupt asks for too. */
  void check() {
    cancellation.run();
    if (Thread.currentThread().isInterrupted()) {
      throw new QueryInterruptedException("The query was stopped");
    }
  }

  Dictionary dictionary() {
    return state.snapshot().dictionary();
  }

  /** Accepts the rows of the inferred triples that it shows. Null if it shows none. */
  @Nullable IntPredicate shownInferences() {
    Table triples = state.snapshot().triples().table();
    return includeInferred ? row -> state.theory().visibility().showsInferred(triples, row) : null;
  }
}
