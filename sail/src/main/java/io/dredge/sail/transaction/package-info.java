/**
 * One writer at a time, and any number of readers. Start at {@link
 * io.dredge.sail.transaction.Database}. A {@link io.dredge.sail.transaction.Transaction} holds the
 * writer's turn from its start to its end, and may move between threads.
 */
@InternalUseOnly
@NullMarked
package io.dredge.sail.transaction;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
