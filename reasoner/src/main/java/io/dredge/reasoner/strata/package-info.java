/**
 * A stratified program, indexed so that a changed fact finds the rules that it can touch. Start at
 * {@link io.dredge.reasoner.strata.Program}. It is changed in place, at a cost that follows the
 * change, and remembers how it differs from the program that the counters reflect.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.strata;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
