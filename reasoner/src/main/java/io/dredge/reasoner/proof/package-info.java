/**
 * Proofs, searched for on demand among the facts that hold. Start at {@link
 * io.dredge.reasoner.proof.Prover}, which belongs to the store's writer because it builds indexes
 * and interns terms as rules do.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.proof;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
