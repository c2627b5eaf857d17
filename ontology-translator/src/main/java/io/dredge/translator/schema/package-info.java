/**
 * Reads axioms from facts and collects what is wrong with them. Start at {@link
 * io.dredge.translator.schema.Schema}, which lasts for one translation. Everything here comes in an
 * order that depends on the facts alone, so equal facts give equal programs.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.schema;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
