package io.dredge.sail;

public final class InconsistencyException extends org.eclipse.rdf4j.sail.SailException {
  public InconsistencyException(java.util.List<Inconsistency> p0) {}
  public java.util.List<Inconsistency> inconsistencies() { throw null; }
}
