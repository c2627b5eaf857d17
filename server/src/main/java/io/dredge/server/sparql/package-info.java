/**
 * Running SPARQL on a connection, inside the operator's guards.
 *
 * <p>{@link io.dredge.server.sparql.Query} and {@link io.dredge.server.sparql.UpdateRequest} are
 * parsed first and run later, so that bad syntax never takes the writer's turn. {@link
 * io.dredge.server.sparql.Reach} decides what {@code LOAD} and {@code SERVICE} may open. Both stop
 * when the calling thread's {@link io.dredge.server.activity.Job} is cancelled.
 */
@InternalUseOnly
@NullMarked
package io.dredge.server.sparql;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
