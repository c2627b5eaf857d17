/**
 * A repository as of one version, and what can be read off it. Start at {@link
 * io.dredge.sail.state.State}. Everything here is immutable and for any thread.
 */
@InternalUseOnly
@NullMarked
package io.dredge.sail.state;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
