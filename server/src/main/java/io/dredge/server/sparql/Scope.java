package io.dredge.server.sparql;

import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/**
 * What a request says about a query or update, beside its text.
 *
 * @param dataset the graphs to use, or null to leave that to the text
 * @param bindings values for some of the variables
 * @param infer whether inferred triples are seen
 */
public record Scope(@Nullable Dataset dataset, BindingSet bindings, boolean infer) {
  public static final Scope DEFAULT = new Scope(null, EmptyBindingSet.getInstance(), true);
}
