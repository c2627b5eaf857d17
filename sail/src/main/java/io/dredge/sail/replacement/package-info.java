/**
 * Replacing graphs at the cost of the difference. Start at {@link
 * io.dredge.sail.replacement.Replacement}. It is for whoever has the writer's turn.
 */
@InternalUseOnly
@NullMarked
package io.dredge.sail.replacement;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
