package io.dredge.reasoner.expression;

import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/**
 * What an expression depends on beside its row.
 *
 * @param ordersResources whether terms compare as in rules, where {@code <} orders IRIs and blank
 *     nodes, and strings, numbers and dates are unequal to each other. In SPARQL both are errors
 * @param base what the function {@code IRI} resolves against
 * @param cancellation throws once the work is to stop
 * @param statements what the functions in RDF4J's registry may read
 */
public record Surroundings(
    boolean ordersResources,
    @Nullable String base,
    Runnable cancellation,
    TripleSource statements) {}
