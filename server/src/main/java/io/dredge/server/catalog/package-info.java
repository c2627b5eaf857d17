/**
 * The repositories of one process, and the state that they keep between requests: open transactions
 * and recent changes. Start at {@link io.dredge.server.catalog.Catalog}. Everything here may be
 * used from any thread.
 */
@InternalUseOnly
@NullMarked
package io.dredge.server.catalog;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
