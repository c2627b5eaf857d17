/**
 * A repository as of one version, and what can be read off it. Start at {@link
 * io.dredge.sail.state.State}. Everything here is for any thread once it is published.
 */
@InternalUseOnly
@NullMarked
package io.dredge.sail.state;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
