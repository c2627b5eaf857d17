package io.dredge.query.algebra;

import io.dredge.query.algebra.Expr.Node;
import io.dredge.query.algebra.Expr.Var;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.query.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * A query.
 *
 * @param pattern with its solution modifiers
 * @param dataset what {@code FROM} says, or null if there is none
 * @param base what the function {@code IRI} resolves against
 * @param prefixes those that the text declares
 * @param warnings about what is legal but likely a mistake
 */
public record SparqlQuery(
    Form form,
    Op pattern,
    @Nullable Dataset dataset,
    @Nullable String base,
    Map<String, String> prefixes,
    List<String> warnings) {
  /** What is made of the solutions. */
  public sealed interface Form {}

  public record Select(List<Var> columns) implements Form {}

  /** As {@link Select}, for the templates of an update: its terms go back into the store. */
  public record Solutions(List<Var> columns) implements Form {}

  public record Ask() implements Form {}

  public record Construct(List<QuadPattern> template) implements Form {}

  public record Describe(List<Node> resources) implements Form {}
}
