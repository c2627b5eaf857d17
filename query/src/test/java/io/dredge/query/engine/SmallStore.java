package io.dredge.query.engine;

import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.source.Holdings;
import io.dredge.query.source.Request;
import io.dredge.query.syntax.SparqlParser;
import io.dredge.store.graph.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;

/**
 * A store with no reasoner. It counts the engine's checks for cancellation, which measure its work.
 */
final class SmallStore {
  static final String NAMESPACE = "urn:t:";

  private final Store store = new Store();
  private long checks;
  private long mostChecks = Long.MAX_VALUE;

  /** Strings are local names, other objects are literals, and a null graph is the unnamed one. */
  void add(String subject, String predicate, Object object, String graph) {
    store.assertions().add(id(subject), id(predicate), id(object), graph == null ? 0 : id(graph));
  }

  private int id(Object term) {
    if (term instanceof String name) {
      return store.dictionary().intern(name.equals("a") ? RDF.TYPE : Values.iri(NAMESPACE + name));
    }
    return store.dictionary().intern(term instanceof Value value ? value : Values.literal(term));
  }

  void commit() {
    store.commit(store.seal());
  }

  /** Makes the check after so many throw. */
  void cancelAfter(long count) {
    mostChecks = count;
  }

  /** Those of the last query. There is one for about every thousand rows that it looked at. */
  long checks() {
    return checks;
  }

  List<BindingSet> select(String text) {
    checks = 0;
    List<BindingSet> rows = new ArrayList<>();
    try (CloseableIteration<BindingSet> results =
        Engine.evaluate(parse(text), Request.DEFAULT, holdings())) {
      results.forEachRemaining(rows::add);
    }
    return rows;
  }

  GenericPlanNode explain(String text, boolean analyse) {
    return Engine.explain(parse(text), Request.DEFAULT, holdings(), analyse);
  }

  private static SparqlQuery parse(String text) {
    return new SparqlParser(SparqlParser.DEFAULT_NESTING, () -> {})
        .query("PREFIX : <" + NAMESPACE + "> " + text, null, Map.of());
  }

  private Holdings holdings() {
    return new Holdings(
        store.committed(),
        (table, row) -> false,
        0,
        false,
        null,
        null,
        () -> {
          if (++checks > mostChecks) {
            throw new QueryInterruptedException("enough");
          }
        });
  }
}
