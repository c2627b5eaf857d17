/**
 * RDF4J's connection contract, on top of transactions and readings. Start at {@link
 * io.dredge.sail.connection.Connection}. A connection is for one thread at a time.
 */
@InternalUseOnly
@NullMarked
package io.dredge.sail.connection;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
