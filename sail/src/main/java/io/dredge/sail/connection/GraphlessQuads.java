package io.dredge.sail.connection;

import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.helpers.collectors.StatementPatternCollector;
import org.jspecify.annotations.Nullable;

/**
 * The quads without {@code GRAPH} in a template that RDF4J is filling. It writes a quad whose graph
 * is unbound as if it were one of these, and a write that none of them could give is such a
 * mistake.
 */
final class GraphlessQuads {
  /** For a template with no variable graph, or for none. */
  static final GraphlessQuads ANY = new GraphlessQuads(null);

  private final @Nullable List<StatementPattern> patterns;

  private GraphlessQuads(@Nullable List<StatementPattern> patterns) {
    this.patterns = patterns;
  }

  static GraphlessQuads of(@Nullable TupleExpr template) {
    List<StatementPattern> all =
        template == null ? List.of() : StatementPatternCollector.process(template);
    return all.stream()
            .allMatch(quad -> quad.getContextVar() == null || quad.getContextVar().hasValue())
        ? ANY
        : new GraphlessQuads(all.stream().filter(quad -> quad.getContextVar() == null).toList());
  }

  boolean couldGive(@Nullable Value subject, @Nullable Value predicate, @Nullable Value object) {
    return patterns == null
        || patterns.stream()
            .anyMatch(
                quad ->
                    admits(quad.getSubjectVar(), subject)
                        && admits(quad.getPredicateVar(), predicate)
                        && admits(quad.getObjectVar(), object));
  }

  private static boolean admits(Var place, @Nullable Value term) {
    return !place.hasValue() || place.getValue().equals(term);
  }
}
