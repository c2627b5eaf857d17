/**
 * Clauses over the ids and tables of one store. Start at {@link
 * io.dredge.reasoner.compile.Producer#compile}. A producer keeps its plans from commit to commit,
 * and belongs to one thread.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.compile;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
