/**
 * The rule model: immutable values that refuse to be built invalid. Start at {@link
 * io.dredge.reasoner.rule.Rule}. Terms are RDF4J values here; ids appear only once a rule is
 * compiled.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.rule;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
