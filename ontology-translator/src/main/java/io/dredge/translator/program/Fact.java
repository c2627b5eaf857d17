package io.dredge.translator.program;

import java.util.List;
import org.eclipse.rdf4j.model.Value;

/** A triple, in which any term may stand anywhere, or a tuple of a helper relation. */
public record Fact(List<Value> terms, boolean asserted) {
  public Value subject() {
    return terms.get(0);
  }

  public Value predicate() {
    return terms.get(1);
  }

  public Value object() {
    return terms.get(2);
  }
}
