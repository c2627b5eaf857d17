/**
 * Keeps a store equal to the materialisation of its asserted triples. Start at {@link
 * io.dredge.reasoner.maintenance.Reasoner}, which belongs to the store's writer.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.maintenance;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
