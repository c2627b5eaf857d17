/**
 * RDF4J's repository API on Dredge's own parser and engine. Start at {@link
 * io.dredge.sail.repository.ParsingConnection}.
 */
@InternalUseOnly
@NullMarked
package io.dredge.sail.repository;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
