package io.dredge.reasoner.rule;

/** What stands at one position of an atom. */
public sealed interface Term extends Expression permits Variable, Constant {}
