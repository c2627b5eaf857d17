package io.dredge.sail.suites;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collection;
import java.util.Set;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.testsuite.query.parser.sparql.manifest.SPARQL10QueryComplianceTest;
import org.eclipse.rdf4j.testsuite.query.parser.sparql.manifest.SPARQL11QueryComplianceTest;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.TestFactory;

/** The W3C's SPARQL 1.1 tests as RDF4J publishes them, and RDF4J's own. */
class SparqlSuitesTest extends SparqlSuites {
  /** Their FROM names a graph that RDF4J's suite does not load, so MemoryStore fails them too. */
  private static final Set<String> EXCLUDED =
      Set.of(
          "constructwhere04 - CONSTRUCT WHERE",
          "dataset-01",
          "dataset-03",
          "dataset-05",
          "dataset-06",
          "dataset-07",
          "dataset-08",
          "dataset-11",
          "dataset-12b");

  /** An excluded case must fail, so that the exclusion goes once it is not needed. */
  private static DynamicTest excluding(DynamicTest test) {
    String name = test.getDisplayName();
    return EXCLUDED.stream().noneMatch(name::endsWith)
        ? test
        : DynamicTest.dynamicTest(
            name,
            () ->
                assertThatThrownBy(
                        test.getExecutable()::execute, "%s is excluded, but passes", name)
                    .isInstanceOf(AssertionError.class));
  }

  @Nested
  class W3cSparql10Queries extends SPARQL10QueryComplianceTest {
    @Override
    @TestFactory
    public Collection<DynamicTest> tests() {
      return super.tests().stream().map(SparqlSuitesTest::excluding).toList();
    }

    @Override
    protected Repository newRepository() {
      return repository();
    }
  }

  @Nested
  class W3cQueries extends SPARQL11QueryComplianceTest {
    @Override
    @TestFactory
    public Collection<DynamicTest> tests() {
      return super.tests().stream().map(SparqlSuitesTest::excluding).toList();
    }

    @Override
    protected Repository newRepository() {
      return repository();
    }
  }

  @Override
  Repository repository() {
    return new SailRepository(Stores.inMemory());
  }
}
