package io.dredge.query.lowering;

import io.dredge.query.goal.ActiveGraph;
import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Pins;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Fold;
import io.dredge.reasoner.expression.Literals;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers the usual questions about a whole store from what it keeps count of, with no scan. */
record Shortcuts(Lowering lowering, Environ at) {
  /** A goal with the same combinations of terms in these registers, and perhaps fewer repeats. */
  Goal distinct(Goal input, Vars wanted) {
    Goal.Match match = loneMatch(input);
    if (match == null || wanted.registers().length != 1) {
      return input;
    }
    int register = wanted.registers()[0];
    int[] registers = match.places().registers();
    TripleTable triples = (TripleTable) snapshot().triples().table();
    IntList keys = new IntArrayList();
    if (match.graph() instanceof ActiveGraph.Each each) {
      return each.register() == register && !at.graphIn(wanted).has(register) && isOpen(match, 3)
          ? new Goal.GraphNames(Signature.binding(wanted), each, false)
          : input;
    } else if (match.graph() instanceof ActiveGraph.Merge merge
        && (merge.isListed() || merge.fewRows(snapshot()) != null)) {
      return input;
    } else if (register == registers[TripleTable.PREDICATE] && isOpen(match, 3)) {
      triples.predicates().forEachKey(keys::add);
    } else if (register == registers[TripleTable.OBJECT]
        && match.places().constants()[TripleTable.PREDICATE] == Ids.RDF_TYPE
        && isOpen(match, 2)) {
      triples.classes().forEachKey(keys::add);
    } else {
      return input;
    }
    Pins pins = new Pins();
    pins.pin(register);
    Goal occurs =
        new Goal.Existence(
            new Signature(wanted, Vars.NONE, Vars.NONE, wanted, Vars.NONE, false),
            match,
            false,
            pins,
            lowering.scratch());
    return new Conjunctions(lowering, at)
        .of(List.of(Lowering.data(new int[] {register}, keys), occurs));
  }

  /** A goal with the same solutions. */
  Goal grouped(Goal.Grouped group) {
    Goal.Match match = loneMatch(group.input());
    if (match == null || group.keys().length > 0 || group.folds().size() != 1) {
      return group;
    }
    Fold fold = group.folds().get(0);
    int argument = fold.argument() == null ? -1 : fold.argument().register();
    if (fold.distinct()) {
      return new Goal.Grouped(
          group.signature(),
          distinct(group.input(), Vars.of(argument)),
          group.keys(),
          group.folds());
    }
    long count = size(match);
    return count < 0
            || !fold.function().equals("COUNT")
            || (fold.argument() != null && !match.signature().certain().has(argument))
        ? group
        : Lowering.data(
            new int[] {fold.result()},
            IntList.of(lowering.execution().terms().id(Literals.integer(count))));
  }

  /** The number of matches, or -1 if the store does not keep it. */
  private long size(Goal.Match match) {
    if (!isOpen(match, 3)
        || !(match.graph() instanceof ActiveGraph.Merge merge)
        || (!merge.allNamed() && snapshot().quads().limit() > 1)) {
      return -1;
    }
    long inferred = merge.inferred() ? lowering.execution().holdings().inferred() : 0;
    return inferred < 0 ? -1 : inferred + (merge.unnamed() ? snapshot().assertedTriples() : 0);
  }

  /** Whether its triple has so many different variables, which nothing outside binds. */
  private boolean isOpen(Goal.Match match, int variables) {
    return Vars.of(match.places().registers())
            .where(register -> !at.isFixed(register) && at.pins().original(register) < 0)
            .registers()
            .length
        == variables;
  }

  private static Goal.@Nullable Match loneMatch(Goal goal) {
    if (goal instanceof Goal.Conjunction conjunction) {
      List<Goal> real =
          conjunction.conjuncts().stream().filter(each -> !each.isHint()).limit(2).toList();
      return real.size() == 1 ? loneMatch(real.get(0)) : null;
    }
    return goal instanceof Goal.Match match ? match : null;
  }

  private Snapshot snapshot() {
    return lowering.execution().holdings().snapshot();
  }
}
