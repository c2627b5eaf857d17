/**
 * The values of literals. {@link io.dredge.translator.datatype.DataValues} maps a literal to the
 * one literal that stands for its value, and {@link io.dredge.translator.datatype.ValueFunctions}
 * lets rules do the same. Nothing here has state.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.datatype;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
