/**
 * Builds rules. {@link io.dredge.translator.emit.Atoms} is the notation, and a {@link
 * io.dredge.translator.emit.GeneratedRules} collects the rules of one translation. Every name made
 * here is a digest of structure, so an axiom gives the same rules whatever else changes.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.emit;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
