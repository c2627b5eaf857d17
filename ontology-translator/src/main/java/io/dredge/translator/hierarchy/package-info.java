/**
 * The class and property hierarchies that follow from asserted triples alone, and the inferred
 * triples that they do not account for. Start at {@link io.dredge.translator.hierarchy.Hierarchy}.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.hierarchy;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
