/** JMH benchmarks of the inner loops. */
@InternalUseOnly
@NullMarked
package io.dredge.benchmarks.micro;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
