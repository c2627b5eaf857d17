/**
 * The routes, a class for each. {@link io.dredge.server.route.Routes} is the table of paths and
 * roles. A route first parses its request, and only then takes a connection or the writer's turn.
 */
@InternalUseOnly
@NullMarked
package io.dredge.server.route;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
