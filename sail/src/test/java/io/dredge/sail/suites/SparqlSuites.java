package io.dredge.sail.suites;

import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.config.RepositoryFactory;
import org.eclipse.rdf4j.repository.config.RepositoryImplConfig;
import org.eclipse.rdf4j.repository.sail.config.SailRepositoryFactory;
import org.eclipse.rdf4j.testsuite.query.parser.sparql.SPARQLUpdateTest;
import org.eclipse.rdf4j.testsuite.query.parser.sparql.manifest.SPARQL11UpdateComplianceTest;
import org.eclipse.rdf4j.testsuite.sparql.RepositorySPARQLComplianceTestSuite;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtendWith;

/** RDF4J's own SPARQL tests and the W3C's of updates, for each way into the store. */
abstract class SparqlSuites {
  abstract Repository repository();

  private RepositoryFactory factory() {
    return new SailRepositoryFactory() {
      @Override
      public Repository getRepository(RepositoryImplConfig config) {
        return repository();
      }
    };
  }

  @Nested
  class W3cUpdates extends SPARQL11UpdateComplianceTest {
    @Override
    protected Repository newRepository() {
      return repository();
    }
  }

  @Nested
  class Updates extends SPARQLUpdateTest {
    @Override
    protected Repository newRepository() {
      return repository();
    }
  }

  @Nested
  @ExtendWith(AgainstTheSpecification.class)
  class Queries extends RepositorySPARQLComplianceTestSuite {
    Queries() {
      super(factory());
    }
  }
}
