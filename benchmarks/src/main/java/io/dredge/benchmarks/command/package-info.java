/**
 * The command that runs the benchmarks. Start at {@link io.dredge.benchmarks.command.Benchmarks}.
 */
@InternalUseOnly
@NullMarked
package io.dredge.benchmarks.command;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
