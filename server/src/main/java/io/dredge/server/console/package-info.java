/**
 * The web console. {@link io.dredge.server.console.ConsoleHandler} serves it; the console itself is
 * the plain ES modules among this package's resources, starting at {@code main.js}. It uses only
 * the public routes, so access control needs to know nothing about it.
 */
@InternalUseOnly
@NullMarked
package io.dredge.server.console;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
