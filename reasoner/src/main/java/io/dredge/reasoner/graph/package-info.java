/**
 * The strongly connected components of a changing graph, in a topological order. Start at {@link
 * io.dredge.reasoner.graph.Condensation}. It knows nothing of rules, uses no recursion, and belongs
 * to one thread.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.graph;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
