/**
 * Gathers what the units of a ruleset make into a {@link io.dredge.translator.program.Translation}.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.output;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
