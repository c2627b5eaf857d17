/**
 * Reads of one version: statement patterns, and what the engine is given to run SPARQL on it. Start
 * at {@link io.dredge.sail.query.Reading}. An iteration belongs to one thread, but any thread may
 * close it.
 */
@InternalUseOnly
@NullMarked
package io.dredge.sail.query;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
