/**
 * Operators that pass blocks of ids. Start at {@link io.dredge.query.operator.Operator}. They
 * belong to one {@link io.dredge.query.operator.Execution}, and so to one thread.
 */
@InternalUseOnly
@NullMarked
package io.dredge.query.operator;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
