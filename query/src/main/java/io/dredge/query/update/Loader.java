package io.dredge.query.update;

import io.dredge.query.algebra.Operation;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Statement;

/** Opens what {@code LOAD} names. */
@FunctionalInterface
public interface Loader {
  /**
   * Passes on the source's statements, whose blank nodes are new.
   *
   * @throws UpdateExecutionException for a failure that {@code SILENT} passes over
   */
  void read(Operation.Load load, Consumer<Statement> sink);
}
