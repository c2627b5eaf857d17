package io.dredge.sail;

public final class DredgeSailFactory implements org.eclipse.rdf4j.sail.config.SailFactory {
  public static final String SAIL_TYPE = null;
  public DredgeSailFactory() {}
  public org.eclipse.rdf4j.sail.config.SailImplConfig getConfig() { throw null; }
  public org.eclipse.rdf4j.sail.Sail getSail(org.eclipse.rdf4j.sail.config.SailImplConfig p0) { throw null; }
  public String getSailType() { throw null; }
}
