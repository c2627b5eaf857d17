/**
 * What every scenario uses: sizes, timing, checks and the report. Start at {@link
 * io.dredge.benchmarks.harness.Scenario}.
 */
@InternalUseOnly
@NullMarked
package io.dredge.benchmarks.harness;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
