package io.dredge.query.update;

import io.dredge.query.algebra.Operation;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Statement;

/** Opens what {@code LOAD} names. */
@FunctionalInterface
public interface Loader {
  /**
   * Passes on the source's statements.
   *
   * @throws UpdateExecutionException for a failure that {@code SILENT} passes over
   */
  void read(Operation.Load load, Consumer<Statement> sink);

  /** Whether a source's labels name the store's blank nodes, and not new ones. */
  default boolean keepsLabels() {
    return false;
  }
}
