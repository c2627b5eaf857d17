package io.dredge.reasoner.clause;

import io.dredge.reasoner.rule.StatedRule;

/** A clause with one of the rules that give it. */
record SourcedClause(Clause.Plain clause, StatedRule source) {}
