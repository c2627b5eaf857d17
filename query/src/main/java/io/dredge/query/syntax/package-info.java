/**
 * SPARQL 1.1 Query and Update, from text to the algebra by section 18.2. Start at {@link
 * io.dredge.query.syntax.SparqlParser}. Each grammar class reads one part of section 19.8 by
 * recursive descent, looking one token ahead. Only a bracket starts a recursion, and takes few
 * frames, so the lexer's count of open brackets bounds the stack.
 */
@InternalUseOnly
@NullMarked
package io.dredge.query.syntax;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
