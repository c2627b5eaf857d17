/**
 * Proofs, searched for on demand among the facts that hold. Start at {@link
 * io.dredge.reasoner.proof.Prover}, which reads a snapshot and needs nothing from the writer.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.proof;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
