/** Scenarios about answering requests, in process and over HTTP on the loopback address. */
@InternalUseOnly
@NullMarked
package io.dredge.benchmarks.query;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
