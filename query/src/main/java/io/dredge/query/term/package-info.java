/**
 * Terms and their ids, for one query in {@link io.dredge.query.term.QueryTerms}, and for all
 * queries on a dictionary in {@link io.dredge.query.term.TypedLiterals}.
 */
@InternalUseOnly
@NullMarked
package io.dredge.query.term;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
