package io.dredge.sail;

import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;

/** A triple as reasoning sees it: in a proof or an inconsistency, any term may stand anywhere. */
public record Triple(Value subject, Value predicate, Value object) {
  /** The three terms in N-Triples syntax, with no final dot. */
  @Override
  public String toString() {
    return NTriplesUtil.toNTriplesString(subject)
        + " "
        + NTriplesUtil.toNTriplesString(predicate)
        + " "
        + NTriplesUtil.toNTriplesString(object);
  }
}
