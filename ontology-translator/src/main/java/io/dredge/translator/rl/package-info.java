/**
 * The W3C's OWL 2 RL/RDF rules, specialised to the axioms in the store. Start at {@link
 * io.dredge.translator.rl.RlTranslator}; there is about one class for each of the W3C's tables.
 *
 * <p>Every rule made here is sound given the asserted triples, whatever stale inferences it was
 * made from, and no rule is left out on the strength of an inferred triple. The first makes a
 * commit agree with a fresh load, and the second makes it settle.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.rl;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
