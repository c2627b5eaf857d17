package io.dredge.sail;

public record Triple(org.eclipse.rdf4j.model.Value subject, org.eclipse.rdf4j.model.Value predicate, org.eclipse.rdf4j.model.Value object) {
  public final boolean equals(Object p0) { throw null; }
  public final int hashCode() { throw null; }
  public org.eclipse.rdf4j.model.Value object() { throw null; }
  public org.eclipse.rdf4j.model.Value predicate() { throw null; }
  public org.eclipse.rdf4j.model.Value subject() { throw null; }
  public String toString() { throw null; }
}
