/**
 * The command line, a class for each command. {@link io.dredge.server.cli.Main} is the entry point.
 * Commands reach the outside only through a {@link io.dredge.server.cli.Terminal}, so tests run
 * them in their own process. Only {@code serve} loads Jetty and Micrometer.
 */
@InternalUseOnly
@NullMarked
package io.dredge.server.cli;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
