package io.dredge.sail;

public final class BusyException extends org.eclipse.rdf4j.sail.SailException {
  public BusyException(String p0) {}
}
