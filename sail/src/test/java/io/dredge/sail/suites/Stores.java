package io.dredge.sail.suites;

import io.dredge.sail.DredgeRepository;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import java.io.File;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.helpers.AbstractNotifyingSail;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/**
 * The store under test. With {@code -Ddredge.peer=true} it is RDF4J's own, to check an exclusion.
 */
final class Stores {
  static final boolean PEER = Boolean.getBoolean("dredge.peer");

  private Stores() {}

  static NotifyingSail inMemory() {
    return configured(PEER ? new MemoryStore() : new DredgeSail());
  }

  static NotifyingSail durable(File directory) {
    return configured(PEER ? new MemoryStore() : new DredgeSail(directory));
  }

  static Repository repository(NotifyingSail sail) {
    return sail instanceof DredgeSail dredge
        ? new DredgeRepository(dredge)
        : new SailRepository(sail);
  }

  private static NotifyingSail configured(AbstractNotifyingSail sail) {
    // Some of the tests leave a connection open, which shutting down waits for.
    sail.setConnectionTimeOut(500);
    if (sail instanceof DredgeSail dredge) {
      dredge.setSettings(Settings.DEFAULT.withRuleset(Ruleset.NONE));
    }
    return sail;
  }
}
