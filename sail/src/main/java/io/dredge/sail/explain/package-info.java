/**
 * Proofs in terms of triples and the rules as users know them. Start at {@link
 * io.dredge.sail.explain.Explainer}, which is for any thread.
 */
@InternalUseOnly
@NullMarked
package io.dredge.sail.explain;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
