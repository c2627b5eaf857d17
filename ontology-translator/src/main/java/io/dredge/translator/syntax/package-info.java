/**
 * OWL's own syntaxes. {@link io.dredge.translator.syntax.OwlSyntax} recognises them without loading
 * OWL API, and reads them as triples.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.syntax;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
