package io.dredge.reasoner.rule;

import java.util.Set;

/** One conjunct of a rule's body. */
public sealed interface Condition permits Atom, Negation, Filter, Bind, Aggregate {
  /** The variables that must have values before it can be evaluated. */
  Set<Variable> needs();

  /** The variables to which it gives values. */
  Set<Variable> binds();
}
