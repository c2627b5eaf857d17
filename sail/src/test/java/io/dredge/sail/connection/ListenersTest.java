package io.dredge.sail.connection;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.DredgeSail;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.SailConnectionListener;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListenersTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(:a :b) (:b :c) (:c :a)",
        "(:b :c) (:a :b)",
        "(:a :a) (:a :x) (:x :a)",
        "(:a :x) (:b :x)"
      })
  void aListenerThatMirrorsADeleteInsertEndsWithTheStore(String solutions) {
    Repository repository = new SailRepository(new DredgeSail());
    Set<Statement> mirror = new HashSet<>();
    try (SailRepositoryConnection connection =
        (SailRepositoryConnection) repository.getConnection()) {
      ((NotifyingSailConnection) connection.getSailConnection())
          .addConnectionListener(
              new SailConnectionListener() {
                @Override
                public void statementAdded(Statement statement) {
                  assertThat(mirror.add(statement)).isTrue();
                }

                @Override
                public void statementRemoved(Statement statement) {
                  assertThat(mirror.remove(statement)).isTrue();
                }
              });
      connection
          .prepareUpdate(
              "PREFIX : <urn:test:> INSERT DATA { :a :p 1 . :b :p 1 . GRAPH :g { :a :p 1 . :c :p 1 } } ;"
                  + " DELETE { ?old :p 1 } INSERT { ?new :p 1 } WHERE { VALUES (?old ?new) { "
                  + solutions
                  + " } }")
          .execute();
      assertThat(mirror)
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(
              connection.getStatements(null, null, null).stream().toList());
    }
    repository.shutDown();
  }
}
