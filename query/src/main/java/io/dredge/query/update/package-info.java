/**
 * SPARQL Update, as reads and writes of terms. Start at {@link io.dredge.query.update.UpdateRun}.
 * Whoever calls it undoes the writes if it fails.
 */
@InternalUseOnly
@NullMarked
package io.dredge.query.update;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
