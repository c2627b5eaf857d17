package io.dredge.sail.naive;

import com.google.common.collect.Maps;
import io.dredge.sail.DefaultGraph;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.query.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * The graphs that a pattern is matched in, each a list of distinct triples.
 *
 * @param named those that {@code GRAPH ?g} goes through
 * @param unlisted those that only their own IRI finds, and that exist even when empty
 */
record NaiveDataset(
    List<Statement> defaultGraph,
    Map<Value, List<Statement>> named,
    Map<Value, List<Statement>> unlisted) {
  static final IRI EXPLICIT = Values.iri("urn:dredge:explicit");
  static final IRI INFERRED = Values.iri("urn:dredge:inferred");

  /** What a request sees if it names no dataset. */
  static NaiveDataset of(
      Collection<Statement> asserted, Collection<Statement> inferred, DefaultGraph setting) {
    Map<Value, List<Statement>> named = new LinkedHashMap<>();
    List<Statement> unnamed = new ArrayList<>(inferred);
    Set<Statement> explicit = new LinkedHashSet<>();
    for (Statement quad : asserted) {
      Statement triple = in(null, quad);
      explicit.add(triple);
      if (quad.getContext() == null) {
        unnamed.add(triple);
      } else {
        named.computeIfAbsent(quad.getContext(), name -> new ArrayList<>()).add(triple);
      }
    }
    List<Statement> union = new ArrayList<>(explicit);
    union.addAll(inferred);
    return new NaiveDataset(
        setting == DefaultGraph.UNION ? union : unnamed,
        named,
        Map.of(
            EXPLICIT, List.copyOf(explicit), INFERRED, List.copyOf(inferred), RDF4J.NIL, unnamed));
  }

  static Statement in(@Nullable Resource graph, Statement triple) {
    return SimpleValueFactory.getInstance()
        .createStatement(triple.getSubject(), triple.getPredicate(), triple.getObject(), graph);
  }

  boolean has(Value name) {
    return named.containsKey(name) || unlisted.containsKey(name);
  }

  /** Empty if there is no such graph. */
  List<Statement> graph(Value name) {
    return named.getOrDefault(name, unlisted.getOrDefault(name, List.of()));
  }

  /** What {@code FROM} or {@code USING} picks from this. */
  NaiveDataset pick(@Nullable Dataset clauses) {
    if (clauses == null) {
      return this;
    }
    Set<Statement> merged = new LinkedHashSet<>();
    clauses.getDefaultGraphs().forEach(name -> merged.addAll(graph(name)));
    Set<IRI> listed = clauses.getNamedGraphs();
    return new NaiveDataset(
        List.copyOf(merged),
        listed.contains(EXPLICIT) ? named : Maps.filterKeys(named, listed::contains),
        Maps.filterKeys(unlisted, listed::contains));
  }

  NaiveDataset with(IRI name) {
    return new NaiveDataset(graph(name), named, unlisted);
  }
}
