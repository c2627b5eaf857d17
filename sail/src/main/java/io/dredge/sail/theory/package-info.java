/**
 * What a repository reasons with: its settings, the user's rules and the ontology's. {@link
 * io.dredge.sail.theory.Theory} is immutable; {@link io.dredge.sail.theory.Inference} brings it and
 * the facts into step, for the writer.
 */
@InternalUseOnly
@NullMarked
package io.dredge.sail.theory;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
