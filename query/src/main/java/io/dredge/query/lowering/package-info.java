/**
 * From the algebra to goals: variables become registers, terms ids, and expressions operands. Start
 * at {@link io.dredge.query.lowering.Lowering}.
 */
@InternalUseOnly
@NullMarked
package io.dredge.query.lowering;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
