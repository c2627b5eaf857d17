package io.dredge.sail.naive;

import com.google.common.collect.Sets;
import io.dredge.sail.DredgeRepository;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Settings;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryResult;

/** A repository whose asserted quads can be set to anything, by way of the difference. */
final class StoreUnderTest implements AutoCloseable {
  private final Repository repository;
  private final RepositoryConnection connection;

  StoreUnderTest(DredgeSail sail, Settings settings) {
    sail.setSettings(settings);
    repository = new DredgeRepository(sail);
    connection = repository.getConnection();
  }

  RepositoryConnection connection() {
    return connection;
  }

  /** Leaves the transaction open. */
  void hold(Set<Statement> quads) {
    Set<Statement> present = statements(false);
    if (!connection.isActive()) {
      connection.begin();
    }
    Sets.difference(present, quads).forEach(quad -> connection.remove(quad, quad.getContext()));
    Sets.difference(quads, present).forEach(connection::add);
  }

  void commit() {
    if (connection.isActive()) {
      connection.commit();
    }
  }

  Set<Statement> asserted() {
    return statements(false);
  }

  Set<Statement> inferred() {
    Set<Statement> all = statements(true);
    all.removeAll(statements(false));
    return all;
  }

  private Set<Statement> statements(boolean inferred) {
    try (RepositoryResult<Statement> found = connection.getStatements(null, null, null, inferred)) {
      return found.stream().collect(Collectors.toCollection(LinkedHashSet::new));
    }
  }

  @Override
  public void close() {
    if (connection.isActive()) {
      connection.rollback();
    }
    connection.close();
    repository.shutDown();
  }
}
