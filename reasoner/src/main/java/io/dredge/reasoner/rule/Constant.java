package io.dredge.reasoner.rule;

import java.util.Set;
import org.eclipse.rdf4j.model.Value;

/** An IRI, a literal, or the store's blank node of that label. */
public record Constant(Value value) implements Term {
  @Override
  public Set<Variable> variables() {
    return Set.of();
  }
}
