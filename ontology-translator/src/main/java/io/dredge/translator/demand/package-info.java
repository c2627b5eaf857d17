/**
 * Which of the rules need to run. A hidden fact is derived only if something visible can depend on
 * it. Start at {@link io.dredge.translator.demand.Demand}.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.demand;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
