/**
 * Rules brought to the few shapes that the engine runs. Start at {@link
 * io.dredge.reasoner.clause.Normaliser}. Clauses are values, and equal rules give equal clauses, so
 * a change of rules is a difference of sets.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.clause;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
