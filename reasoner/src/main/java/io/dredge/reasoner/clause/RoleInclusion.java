package io.dredge.reasoner.clause;

/** A clause that copies all triples of one predicate to another, perhaps the other way round. */
record RoleInclusion(PropertyRole sub, PropertyRole sup, boolean inverse, SourcedClause by) {}
