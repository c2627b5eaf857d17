package io.dredge.reasoner.rule;

import java.util.Set;

/** A SPARQL expression, without the nondeterministic functions. */
public sealed interface Expression permits Term, Call {
  /** The variables that occur in it, in order of first occurrence. */
  Set<Variable> variables();
}
