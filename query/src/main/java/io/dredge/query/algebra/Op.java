package io.dredge.query.algebra;

import io.dredge.query.algebra.Expr.Node;
import io.dredge.query.algebra.Expr.Var;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** A graph pattern or a solution modifier. */
public sealed interface Op extends Element {
  /** The empty group, whose one solution binds nothing. */
  Op UNIT = new Sequence(List.of(), List.of());

  record Triple(Node subject, Node predicate, Node object) implements Op {}

  record Path(Node subject, PropertyPath path, Node object) implements Op {}

  /**
   * A group graph pattern: starting from the unit, each element is applied to the solutions so far,
   * and then all filters are. An element that is an {@link Op} is joined.
   */
  record Sequence(List<Element> elements, List<Expr> filters) implements Op {}

  record Union(List<Op> branches) implements Op {}

  record Graph(Node name, Op pattern) implements Op {}

  /** Inline data, in which null is {@code UNDEF}. */
  record Values(List<Var> variables, List<List<@Nullable Value>> rows) implements Op {}

  /**
   * A call of another endpoint.
   *
   * @param text what stands between the braces
   * @param prefixes those that the text may use, without their colons
   */
  record Service(
      Node endpoint,
      Op pattern,
      boolean silent,
      String text,
      Map<String, String> prefixes,
      @Nullable String base)
      implements Op {}

  /**
   * One solution for each group, with its keys and aggregates alone. With no keys there is exactly
   * one group. A key that is an expression has been bound to a variable in the input.
   */
  record Group(Op input, List<Var> keys, List<Aggregate> aggregates) implements Op {}

  /**
   * A set function, and the variable that takes its result.
   *
   * @param function {@code COUNT}, {@code SUM}, {@code AVG}, {@code MIN}, {@code MAX}, {@code
   *     SAMPLE}, {@code GROUP_CONCAT}, or an IRI in RDF4J's registry of aggregates
   * @param argument null for {@code COUNT(*)}
   */
  record Aggregate(
      Var result, String function, boolean distinct, @Nullable Expr argument, String separator) {}

  record Order(Op input, List<Key> keys) implements Op {}

  record Key(Expr expression, boolean descending) {}

  /** Hides all other variables. */
  record Project(Op input, List<Var> variables) implements Op {}

  /** {@code REDUCED} has no node: it is allowed to keep every solution. */
  record Distinct(Op input) implements Op {}

  /** A limit of {@link Long#MAX_VALUE} is none. */
  record Slice(Op input, long offset, long limit) implements Op {}
}
