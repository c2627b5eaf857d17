package io.dredge.server.clients;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.EXAMPLE;
import static io.dredge.server.TestServer.PREFIXES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.sail.DredgeSailConfig;
import io.dredge.server.TestServer;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.rdfconnection.RDFConnection;
import org.apache.jena.rdfconnection.RDFConnectionRemote;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.config.RepositoryConfig;
import org.eclipse.rdf4j.repository.manager.RemoteRepositoryManager;
import org.eclipse.rdf4j.repository.sail.config.SailRepositoryConfig;
import org.eclipse.rdf4j.repository.sparql.SPARQLRepository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other projects' clients each upload the example, see an inference, and delete its reason. */
class ClientsTest {
  private static final String ELECTRIC = PREFIXES + "SELECT ?b { ?b a :ElectricBike }";
  private static final String NO_MOTOR = PREFIXES + "DELETE WHERE { ?unit :hasPart :hubMotor }";

  private TestServer server;

  @BeforeEach
  void start() throws IOException {
    server = TestServer.start();
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private static List<String> electric(RepositoryConnection connection) {
    try (TupleQueryResult rows = connection.prepareTupleQuery(ELECTRIC).evaluate()) {
      return rows.stream().map(row -> ((IRI) row.getValue("b")).getLocalName()).toList();
    }
  }

  private static void uploadQueryAndUpdate(Repository repository) throws IOException {
    try (RepositoryConnection connection = repository.getConnection()) {
      connection.add(new File(EXAMPLE, "ontology.ttl"));
      connection.add(new File(EXAMPLE, "data.ttl"));
      assertThat(electric(connection)).containsExactly("cargoBike");
      connection.prepareUpdate(NO_MOTOR).execute();
      assertThat(electric(connection)).isEmpty();
    }
  }

  @Test
  void remoteRepositoryManager() throws IOException {
    RemoteRepositoryManager manager = new RemoteRepositoryManager(server.url() + "/rdf4j-server");
    manager.init();
    try {
      manager.addRepositoryConfig(
          new RepositoryConfig(
              "shop", "The shop", new SailRepositoryConfig(new DredgeSailConfig())));
      assertThat(manager.getRepositoryIDs()).containsExactlyInAnyOrder("default", "shop");
      assertThat(manager.getRepositoryConfig("shop").getTitle()).isEqualTo("The shop");
      uploadQueryAndUpdate(manager.getRepository("shop"));
      try (RepositoryConnection connection = manager.getRepository("shop").getConnection()) {
        assertThatThrownBy(() -> connection.prepareTupleQuery("SELECT {").evaluate())
            .hasMessageContaining("line 1, column 8")
            .hasRootCauseInstanceOf(MalformedQueryException.class);
      }
      assertThat(manager.removeRepository("shop")).isTrue();
      assertThat(manager.getRepositoryIDs()).containsExactly("default");
    } finally {
      manager.shutDown();
    }
  }

  @Test
  void sparqlRepository() throws IOException {
    Repository repository = new SPARQLRepository(server.url() + "/sparql");
    try {
      uploadQueryAndUpdate(repository);
    } finally {
      repository.shutDown();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void jenaRdfConnection(boolean oneUrl) {
    String repository = server.url() + DEFAULT;
    try (RDFConnection connection =
        oneUrl
            ? RDFConnection.connect(server.url() + "/sparql")
            : RDFConnectionRemote.service(repository)
                .updateEndpoint("statements")
                .gspEndpoint("rdf-graphs/service")
                .build()) {
      connection.put("urn:ontology", EXAMPLE + "/ontology.ttl");
      connection.load(EXAMPLE + "/data.ttl");
      List<String> bikes = new ArrayList<>();
      connection.querySelect(ELECTRIC, row -> bikes.add(row.getResource("b").getLocalName()));
      assertThat(bikes).containsExactly("cargoBike");
      connection.update(NO_MOTOR);
      assertThat(connection.queryAsk(PREFIXES + "ASK { ?b a :ElectricBike }")).isFalse();
      assertThat(connection.fetch("urn:ontology").size()).isGreaterThan(40);
    }
  }
}
