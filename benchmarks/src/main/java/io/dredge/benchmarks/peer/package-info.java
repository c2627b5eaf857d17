/** The other systems, each set up as its own documentation advises. */
@InternalUseOnly
@NullMarked
package io.dredge.benchmarks.peer;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
