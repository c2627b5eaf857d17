/**
 * SWRL rules, read from their RDF form. Start at {@link io.dredge.translator.swrl.SwrlRules}. A
 * rule is translated whole or not at all, and one that is left out gives a warning.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.swrl;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
