/**
 * A query as goals over registers, each of which means a join with its solutions and says what it
 * must be spared or given. Start at {@link io.dredge.query.goal.Goal}. {@link
 * io.dredge.query.goal.Signature} has the rules by which goals may be reordered.
 */
@InternalUseOnly
@NullMarked
package io.dredge.query.goal;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
