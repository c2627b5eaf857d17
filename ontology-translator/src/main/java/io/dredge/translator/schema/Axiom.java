package io.dredge.translator.schema;

import io.dredge.translator.program.Fact;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;

/**
 * The facts that a rule is made from.
 *
 * @param cited the triples that listings and proofs show
 * @param inferred the triples that the rule depends on and that are not asserted. They stay in its
 *     body, so that it cannot keep them alive.
 */
public record Axiom(List<List<Value>> cited, List<List<Value>> inferred) {
  /** For a rule that holds whatever the ontology says. */
  public static final Axiom NONE = new Axiom(List.of(), List.of());

  public static Axiom of(Fact... facts) {
    return facts.length == 1 && facts[0].asserted()
        ? new Axiom(List.of(facts[0].terms()), List.of())
        : of(List.of(facts));
  }

  public static Axiom of(List<Fact> facts) {
    return new Axiom(
        facts.stream().map(Fact::terms).toList(),
        facts.stream().filter(fact -> !fact.asserted()).map(Fact::terms).toList());
  }

  /** A triple that follows from asserted triples alone, and so needs no place in a body. */
  public static Axiom entailed(Value subject, Value predicate, Value object) {
    return new Axiom(List.of(List.of(subject, predicate, object)), List.of());
  }

  public Axiom and(Axiom other) {
    return new Axiom(join(cited, other.cited), join(inferred, other.inferred));
  }

  public boolean isAsserted() {
    return inferred.isEmpty();
  }

  private static List<List<Value>> join(List<List<Value>> first, List<List<Value>> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
