/**
 * HTTP on Jetty's core API, with no knowledge of any route.
 *
 * <p>{@link io.dredge.server.http.Router} passes each request through the gate to a {@link
 * io.dredge.server.http.Route}, on a thread that may block. The route reads and answers through an
 * {@link io.dredge.server.http.Exchange}, and refuses by throwing. {@link
 * io.dredge.server.http.Watchdog} ends evaluations that pass a limit.
 */
@InternalUseOnly
@NullMarked
package io.dredge.server.http;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
