/**
 * What the engine is given to read: a snapshot, a request's dataset, and other endpoints. Start at
 * {@link io.dredge.query.source.Holdings}.
 */
@InternalUseOnly
@NullMarked
package io.dredge.query.source;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
