/**
 * HTTP on Jetty's core API, with no knowledge of any route.
 *
 * <p>{@link io.dredge.server.http.Router} passes each request through the gate to a {@link
 * io.dredge.server.http.Route}, on a thread that may block. The route reads and answers through an
 * {@link io.dredge.server.http.Exchange}, and refuses by throwing. Waits on the client end when the
 * request's {@link io.dredge.server.activity.Job} is cancelled.
 */
@InternalUseOnly
@NullMarked
package io.dredge.server.http;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
