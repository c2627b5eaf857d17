/**
 * The planner and the join engine, which serve rules and SPARQL alike. A {@link
 * io.dredge.reasoner.join.Body} is planned by {@link io.dredge.reasoner.join.Planner} and run by a
 * {@link io.dredge.reasoner.join.Join}. Plans are immutable; a join belongs to one thread.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.join;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
