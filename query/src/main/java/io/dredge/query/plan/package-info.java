/**
 * From goals to operators: estimates, the order of joins, and the choice of method. Start at {@link
 * io.dredge.query.plan.QueryPlanner}.
 */
@InternalUseOnly
@NullMarked
package io.dredge.query.plan;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
