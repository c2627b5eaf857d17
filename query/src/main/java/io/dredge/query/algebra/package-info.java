/**
 * SPARQL as section 18 of its specification has it. Start at {@link
 * io.dredge.query.algebra.SparqlQuery} and {@link io.dredge.query.algebra.Operation}. All is
 * immutable. What the text chains is a list here, so that a tree is no deeper than its text's
 * brackets.
 */
@InternalUseOnly
@NullMarked
package io.dredge.query.algebra;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
