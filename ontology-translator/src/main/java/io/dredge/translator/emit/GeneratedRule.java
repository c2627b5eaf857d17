package io.dredge.translator.emit;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.Rule;
import io.dredge.translator.schema.Axiom;
import java.util.List;
import java.util.stream.Stream;

/**
 * A rule as a unit makes it.
 *
 * @param condition the inferred triples that it is made from, if any
 */
public record GeneratedRule(Rule rule, Origin.Generated origin, Axiom condition) {

  public Atom head() {
    return rule.head().get(0);
  }

  /** The same rule with further conditions. */
  public GeneratedRule guarded(List<Condition> guards) {
    return guards.isEmpty()
        ? this
        : new GeneratedRule(
            new Rule(rule.head(), Stream.concat(rule.body().stream(), guards.stream()).toList()),
            origin,
            condition);
  }
}
