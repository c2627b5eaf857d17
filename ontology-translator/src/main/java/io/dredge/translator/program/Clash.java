package io.dredge.translator.program;

import java.util.List;
import org.eclipse.rdf4j.model.Value;

/**
 * An inconsistency.
 *
 * @param rule the W3C rule that concludes {@code false}
 * @param triples the triples involved, axioms included, each a subject, predicate and object
 */
public record Clash(String rule, String message, List<List<Value>> triples) {}
