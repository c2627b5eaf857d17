package io.dredge.server.clients;

import io.dredge.server.TestServer;
import java.io.File;
import java.io.IOException;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.http.HTTPRepository;
import org.eclipse.rdf4j.testsuite.repository.RepositoryConnectionTest;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** RDF4J's repository connection suite, through its HTTP client. */
class HttpConnectionSuiteTest extends RepositoryConnectionTest {
  private static TestServer server;

  @BeforeAll
  static void start() throws IOException {
    server = TestServer.start("--ruleset", "none", "--writer-timeout", "5");
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @Override
  protected Repository createRepository(File unused) {
    return new HTTPRepository(server.url() + "/rdf4j-server", "default");
  }
}
