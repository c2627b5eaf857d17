/**
 * Axioms in, rules out. {@link io.dredge.translator.Translators} gives a translator for each
 * ruleset, and {@link io.dredge.translator.program} says what one reads and returns.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
