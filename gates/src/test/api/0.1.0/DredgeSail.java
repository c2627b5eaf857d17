package io.dredge.sail;

public final class DredgeSail extends org.eclipse.rdf4j.sail.helpers.AbstractNotifyingSail implements org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolverClient {
  public DredgeSail() {}
  public DredgeSail(java.io.File p0) {}
  public DredgeSail(java.nio.file.Path p0) {}
  public void addCommitListener(java.util.function.Consumer<Change> p0) { throw null; }
  public void addRules(String p0) { throw null; }
  public void backup(java.io.OutputStream p0) { throw null; }
  public java.util.List<Proof> explain(org.eclipse.rdf4j.model.Value p0, org.eclipse.rdf4j.model.Value p1, org.eclipse.rdf4j.model.Value p2, int p3) { throw null; }
  public java.util.Optional<Proof> explain(org.eclipse.rdf4j.model.Value p0, org.eclipse.rdf4j.model.Value p1, org.eclipse.rdf4j.model.Value p2) { throw null; }
  public String generatedRules() { throw null; }
  public DredgeConnection getConnection() { throw null; }
  protected org.eclipse.rdf4j.sail.NotifyingSailConnection getConnectionInternal() { throw null; }
  public org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver getFederatedServiceResolver() { throw null; }
  public Settings getSettings() { throw null; }
  public org.eclipse.rdf4j.model.ValueFactory getValueFactory() { throw null; }
  public java.util.List<Inconsistency> inconsistencies() { throw null; }
  protected void initializeInternal() { throw null; }
  public boolean isWritable() { throw null; }
  public Change preview(String p0) { throw null; }
  public void removeCommitListener(java.util.function.Consumer<Change> p0) { throw null; }
  public void removeRules(String p0) { throw null; }
  public void replaceRules(String p0) { throw null; }
  public static void restore(java.io.InputStream p0, java.nio.file.Path p1) { throw null; }
  public String rules() { throw null; }
  public void setFederatedServiceResolver(org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver p0) { throw null; }
  public void setMaxInferredFacts(long p0) { throw null; }
  public void setMaxWaitingWriters(int p0) { throw null; }
  public void setSettings(Settings p0) { throw null; }
  public void setWriterTimeout(java.time.Duration p0) { throw null; }
  protected void shutDownInternal() { throw null; }
  public Status status() { throw null; }
}
