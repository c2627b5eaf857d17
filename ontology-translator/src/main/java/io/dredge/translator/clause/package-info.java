/**
 * OWL 2 DL as clauses. A {@link io.dredge.translator.clause.Concept} is a class expression in
 * negation normal form, and the {@link io.dredge.translator.clause.Clausifier} turns one that holds
 * of every individual into {@link io.dredge.translator.clause.DlClause}s. All are immutable values.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.clause;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
