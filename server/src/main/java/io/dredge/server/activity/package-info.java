/**
 * What the server is doing, and how it is stopped.
 *
 * <p>A {@link io.dredge.server.activity.Job} is one piece of work with its {@link
 * io.dredge.store.control.Cancellation}. Whoever stops it, a user, a limit or the shutdown, only
 * cancels that. The {@link io.dredge.server.activity.Watchdog} lists the jobs, enforces the limits,
 * and breaks the waits that cannot see a cancellation. All of it is for any thread.
 */
@InternalUseOnly
@NullMarked
package io.dredge.server.activity;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
