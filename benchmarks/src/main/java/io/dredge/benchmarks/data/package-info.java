/**
 * The data and programs that scenarios run on. Each is a source of statements that can be read
 * again and again, always with the same result.
 */
@InternalUseOnly
@NullMarked
package io.dredge.benchmarks.data;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
