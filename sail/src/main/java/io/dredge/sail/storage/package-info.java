/**
 * Connects a repository in memory to its form on disk. Start at {@link
 * io.dredge.sail.storage.Persistence}. Only what was asserted is stored: opening replays it in one
 * transaction, and reasons once at the end.
 */
@InternalUseOnly
@NullMarked
package io.dredge.sail.storage;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
