package io.dredge.sail;

import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.config.SailConfigException;
import org.eclipse.rdf4j.sail.config.SailFactory;
import org.eclipse.rdf4j.sail.config.SailImplConfig;

/**
 * Makes a {@link DredgeSail} from a {@link DredgeSailConfig}. RDF4J finds it through {@link
 * java.util.ServiceLoader}. A repository manager gives the SAIL a data directory, which makes it
 * durable.
 */
public final class DredgeSailFactory implements SailFactory {
  /** The value of {@code config:sail.type} that names Dredge. */
  public static final String SAIL_TYPE = "dredge:Sail";

  /** For {@link java.util.ServiceLoader}. */
  public DredgeSailFactory() {}

  @Override
  public String getSailType() {
    return SAIL_TYPE;
  }

  @Override
  public SailImplConfig getConfig() {
    return new DredgeSailConfig();
  }

  @Override
  public Sail getSail(SailImplConfig config) {
    if (!SAIL_TYPE.equals(config.getType())) {
      throw new SailConfigException("The SAIL type is " + config.getType() + ", not " + SAIL_TYPE);
    }
    DredgeSail sail = new DredgeSail();
    if (config instanceof DredgeSailConfig own) {
      own.getSettings().ifPresent(sail::setSettings);
    }
    return sail;
  }
}
