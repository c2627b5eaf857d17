/** Scenarios about the cost of changing a store. */
@InternalUseOnly
@NullMarked
package io.dredge.benchmarks.update;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
