package io.dredge.translator.program;

import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import java.util.List;
import java.util.Set;

/**
 * The rules for a set of axioms, and sentences about what they leave out.
 *
 * @param conditional those of the rules that are made from inferred axioms
 */
public record Translation(List<StatedRule> rules, List<String> warnings, Set<Rule> conditional) {
  public Translation(List<StatedRule> rules, List<String> warnings) {
    this(rules, warnings, Set.of());
  }

  /**
   * This translation without the rules for inferred axioms that the previous one did not have; this
   * very one if there are none. Until maintenance has run, such axioms are mostly leftovers: delete
   * an edge of a hierarchy, and nothing accounts for the part of the closure that is about to go.
   */
  public Translation withoutNewConditions(Translation previous) {
    if (previous.conditional.containsAll(conditional)) {
      return this;
    }
    List<StatedRule> kept =
        rules.stream()
            .filter(
                each ->
                    !conditional.contains(each.rule())
                        || previous.conditional.contains(each.rule()))
            .toList();
    return new Translation(kept, warnings, previous.conditional);
  }
}
