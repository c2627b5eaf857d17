package io.dredge.sail;

public final class DredgeSailConfig extends org.eclipse.rdf4j.sail.config.AbstractSailImplConfig {
  public DredgeSailConfig() {}
  public DredgeSailConfig(Settings p0) {}
  public org.eclipse.rdf4j.model.Resource export(org.eclipse.rdf4j.model.Model p0) { throw null; }
  public java.util.Optional<Settings> getSettings() { throw null; }
  public void parse(org.eclipse.rdf4j.model.Model p0, org.eclipse.rdf4j.model.Resource p1) { throw null; }
}
