package io.dredge.translator.clause;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Term;
import io.dredge.translator.emit.Atoms;
import org.eclipse.rdf4j.model.Value;

/** An object property, or its inverse. */
public record ObjectRole(Value property, boolean inverse) {
  public Atom atom(Term from, Term to) {
    return inverse ? Atoms.edge(to, property, from) : Atoms.edge(from, property, to);
  }
}
