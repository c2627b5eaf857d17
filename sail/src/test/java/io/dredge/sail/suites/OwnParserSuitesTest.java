package io.dredge.sail.suites;

import org.eclipse.rdf4j.repository.Repository;

/** The suites through Dredge's parser and its updates. */
class OwnParserSuitesTest extends SparqlSuites {
  @Override
  Repository repository() {
    return Stores.repository(Stores.inMemory());
  }
}
