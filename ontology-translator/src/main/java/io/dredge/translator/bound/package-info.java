/**
 * The two programs that bracket OWL 2 DL, each an extension of the RL program. {@link
 * io.dredge.translator.bound.Bounds} is the entry point. {@code Inclusions} reads the asserted
 * class axioms as clauses, and {@code UpperBound} and {@code LowerBound} turn those into rules.
 * Property axioms need nothing beyond RL, apart from reflexivity.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.bound;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
