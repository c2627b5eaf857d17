package io.dredge.sail.suites;

import java.io.File;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.testsuite.sail.RDFNotifyingStoreTest;
import org.eclipse.rdf4j.testsuite.sail.SailConcurrencyTest;
import org.eclipse.rdf4j.testsuite.sail.SailInterruptTest;
import org.eclipse.rdf4j.testsuite.sail.SailIsolationLevelTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

/** RDF4J's published tests of the SAIL contract. */
class SailSuitesTest {
  @Nested
  class Store extends RDFNotifyingStoreTest {
    @Override
    protected NotifyingSail createSail() {
      return Stores.inMemory();
    }
  }

  @Nested
  class DurableStore extends RDFNotifyingStoreTest {
    @TempDir File directory;

    @Override
    protected NotifyingSail createSail() {
      return Stores.durable(directory);
    }
  }

  @Nested
  class Concurrency extends SailConcurrencyTest {
    @Override
    protected NotifyingSail createSail() {
      return Stores.inMemory();
    }
  }

  @Nested
  class Isolation extends SailIsolationLevelTest {
    @Override
    protected NotifyingSail createSail() {
      return Stores.inMemory();
    }
  }

  @Nested
  class Interrupts extends SailInterruptTest {
    @TempDir File directory;

    @Override
    protected NotifyingSail createSail() {
      return Stores.durable(directory);
    }
  }
}
