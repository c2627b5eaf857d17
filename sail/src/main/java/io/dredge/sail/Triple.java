package io.dredge.sail;

import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;

/** A triple as reasoning sees it: in a proof or an inconsistency, any term may stand anywhere. */
public record Triple(Value subject, Value predicate, Value object) {
  /** The three terms in N-Triples syntax, with no final dot. */
  @Override
  public String toString() {
    return term(subject) + " " + term(predicate) + " " + term(object);
  }

  /** RDF4J would spell a blank node's label differently from how the store knows it. */
  private static String term(Value term) {
    return term.isBNode() ? "_:" + term.stringValue() : NTriplesUtil.toNTriplesString(term);
  }
}
