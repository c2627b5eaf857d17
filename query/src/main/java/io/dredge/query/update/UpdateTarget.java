package io.dredge.query.update;

import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.source.Request;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/**
 * The statements that an update changes. Each call sees the effect of all before it. A graph that
 * is null is the unnamed one.
 */
public interface UpdateTarget {
  /** Whether the default graph is the unnamed one, and not the union of all. */
  boolean isSeparate();

  /** The results of a query, which writes that are made while they are read do not change. */
  CloseableIteration<BindingSet> evaluate(SparqlQuery query, Request request);

  void add(Resource subject, IRI predicate, Value object, @Nullable Resource graph);

  /** As {@link #add}, where all blank nodes are new and nobody has seen their labels. */
  void addWithNewNodes(Resource subject, IRI predicate, Value object, @Nullable Resource graph);

  /** Retracts a triple from these graphs, or with none from all. */
  void remove(Resource subject, IRI predicate, Value object, @Nullable Resource[] graphs);

  /** Whether the graph asserts a triple. */
  boolean has(IRI graph);

  /** Asserts in one graph what another asserts. */
  void addAll(@Nullable IRI from, @Nullable IRI to);

  void clear(@Nullable IRI graph);

  void clearNamed();

  void clearAll();
}
