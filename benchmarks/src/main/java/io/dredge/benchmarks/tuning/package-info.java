/** What the thresholds of the engine are worth. */
@InternalUseOnly
@NullMarked
package io.dredge.benchmarks.tuning;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
