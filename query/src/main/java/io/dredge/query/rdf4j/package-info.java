/**
 * From the trees of RDF4J's parser to our algebra. Start at {@link
 * io.dredge.query.rdf4j.TupleExprs}.
 */
@InternalUseOnly
@NullMarked
package io.dredge.query.rdf4j;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
