/** Scenarios about the time and memory of getting data in. */
@InternalUseOnly
@NullMarked
package io.dredge.benchmarks.load;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
