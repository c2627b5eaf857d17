package io.dredge.reasoner.proof;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.rule.Variable;
import java.util.List;
import java.util.Map;

/**
 * A rule as applied to certain facts.
 *
 * @param values each variable's id
 * @param premises the facts of the positive atoms, then the rule's axioms
 */
public record Instance(
    StatedRule rule, Atom head, Map<Variable, Integer> values, List<Derivation> premises) {}
