/**
 * Writing RDF and query results. {@link io.dredge.server.output.GraphFormat} and {@link
 * io.dredge.server.output.ResultFormat} list the formats and make their writers. Every writer
 * streams where its format allows, and keeps the lexical forms of literals.
 */
@InternalUseOnly
@NullMarked
package io.dredge.server.output;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
