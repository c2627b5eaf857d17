/**
 * A dictionary and tables put together as an RDF dataset with transactions. Start at {@link
 * io.dredge.store.graph.Store}, which belongs to one writer at a time. A {@link
 * io.dredge.store.graph.Snapshot} is for any thread, for as long as it is pinned.
 */
@InternalUseOnly
@NullMarked
package io.dredge.store.graph;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
