package io.dredge.reasoner.maintenance;

import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.rule.Rule;
import java.util.Set;

/**
 * Which rules are in force, and how they are maintained.
 *
 * @param edition differs whenever the rules do
 * @param suspended nonmonotone rules that have their strata, but derive nothing for now
 */
record Setup(long edition, Strategy strategy, Set<Rule> suspended) {

  Setup suspending(Set<Rule> others) {
    return others.equals(suspended) ? this : new Setup(edition, strategy, Set.copyOf(others));
  }
}
