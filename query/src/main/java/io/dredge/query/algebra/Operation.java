package io.dredge.query.algebra;

import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.query.Dataset;
import org.jspecify.annotations.Nullable;

/** One operation of an update request. A graph that is null is the unnamed one. */
public sealed interface Operation {
  /** Its blank nodes are to be replaced by new ones each time it runs. */
  record InsertData(List<Statement> statements) implements Operation {}

  record DeleteData(List<Statement> statements) implements Operation {}

  /**
   * {@code DELETE} and {@code INSERT} with a {@code WHERE}, and {@code DELETE WHERE}.
   *
   * @param using null if there is no {@code USING}
   * @param base what the function {@code IRI} resolves against
   */
  record Modify(
      @Nullable IRI with,
      List<QuadPattern> delete,
      List<QuadPattern> insert,
      @Nullable Dataset using,
      Op where,
      @Nullable String base)
      implements Operation {}

  record Load(IRI source, @Nullable IRI graph, boolean silent) implements Operation {}

  /**
   * {@code CLEAR} or {@code DROP} of one graph. They are the same, as no empty graph is recorded.
   */
  record Clear(@Nullable IRI graph) implements Operation {}

  /** The same for {@code NAMED} or, with the unnamed graph, for {@code ALL}. */
  record ClearNamed(boolean andUnnamed) implements Operation {}

  record Create(IRI graph, boolean silent) implements Operation {}

  record Transfer(Mode mode, @Nullable IRI from, @Nullable IRI to) implements Operation {}

  /** The three kinds of {@link Transfer}. */
  enum Mode {
    ADD,
    COPY,
    MOVE
  }
}
