package io.dredge.sail;

public final class RuleException extends org.eclipse.rdf4j.sail.SailException {
  public RuleException(String p0, int p1, int p2) {}
  public int column() { throw null; }
  public int line() { throw null; }
}
