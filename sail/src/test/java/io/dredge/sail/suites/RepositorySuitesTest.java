package io.dredge.sail.suites;

import java.io.File;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.testsuite.repository.CascadeValueExceptionTest;
import org.eclipse.rdf4j.testsuite.repository.GraphQueryResultTest;
import org.eclipse.rdf4j.testsuite.repository.RepositoryConnectionTest;
import org.eclipse.rdf4j.testsuite.repository.RepositoryTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlAggregatesTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlDatasetTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlOrderByTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlRegexTest;
import org.eclipse.rdf4j.testsuite.repository.SparqlSetBindingTest;
import org.junit.jupiter.api.Nested;

/** RDF4J's published tests of the repository API. */
class RepositorySuitesTest {
  @Nested
  class Connections extends RepositoryConnectionTest {
    @Override
    protected Repository createRepository(File directory) {
      return Stores.repository(Stores.durable(directory));
    }
  }

  @Nested
  class Lifecycle extends RepositoryTest {
    @Override
    protected Repository createRepository() {
      return Stores.repository(Stores.inMemory());
    }
  }

  @Nested
  class Datasets extends SparqlDatasetTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository(Stores.inMemory());
    }
  }

  @Nested
  class Ordering extends SparqlOrderByTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository(Stores.inMemory());
    }
  }

  @Nested
  class Regexes extends SparqlRegexTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository(Stores.inMemory());
    }
  }

  @Nested
  class Bindings extends SparqlSetBindingTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository(Stores.inMemory());
    }
  }

  @Nested
  class Aggregates extends SparqlAggregatesTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository(Stores.inMemory());
    }
  }

  @Nested
  class GraphResults extends GraphQueryResultTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository(Stores.inMemory());
    }
  }

  @Nested
  class ValueErrors extends CascadeValueExceptionTest {
    @Override
    protected Repository newRepository() {
      return Stores.repository(Stores.inMemory());
    }
  }
}
