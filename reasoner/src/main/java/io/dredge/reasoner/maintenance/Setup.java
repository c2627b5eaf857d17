package io.dredge.reasoner.maintenance;

import io.dredge.reasoner.clause.Clause;
import io.dredge.reasoner.clause.Closures;
import io.dredge.reasoner.clause.Normaliser;
import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.strata.Placement;
import io.dredge.reasoner.strata.Program;
import io.dredge.store.graph.Store;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rules in force, how they are maintained, and the program that results.
 *
 * @param suspended nonmonotone rules that have their strata, but derive nothing for now
 */
record Setup(List<StatedRule> rules, Strategy strategy, Program program, Set<Rule> suspended) {
  static Setup of(
      List<StatedRule> rules, Strategy strategy, Store store, @Nullable Program previous) {
    Map<Clause, StatedRule> clauses = Normaliser.clauses(rules);
    return new Setup(
        rules,
        strategy,
        new Program(
            strategy == Strategy.AUTO ? new Closures(clauses).dedicated() : clauses,
            store,
            previous),
        Set.of());
  }

  Setup suspending(Set<Rule> others) {
    return others.equals(suspended)
        ? this
        : new Setup(rules, strategy, program, Set.copyOf(others));
  }

  Set<Placement> suspendedPlacements() {
    return Set.copyOf(program.placementsOf(suspended));
  }
}
