package io.dredge.query.source;

import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/**
 * What a caller says about a query or update, beside its text.
 *
 * @param dataset the graphs to use, or null to leave that to the text. One that lists no default
 *     and no named graph reads as if there were none
 * @param bindings values for some of the variables, wherever they stand
 * @param infer whether inferred triples are seen
 */
public record Request(@Nullable Dataset dataset, BindingSet bindings, boolean infer) {
  public static final Request DEFAULT = new Request(null, EmptyBindingSet.getInstance(), true);
}
