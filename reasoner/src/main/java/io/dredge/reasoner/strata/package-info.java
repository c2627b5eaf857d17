/**
 * A stratified program, indexed so that a changed fact finds the rules that it can touch. Start at
 * {@link io.dredge.reasoner.strata.Program}. A program never changes; a change of rules builds the
 * next one, reusing the compiled clauses.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.strata;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
