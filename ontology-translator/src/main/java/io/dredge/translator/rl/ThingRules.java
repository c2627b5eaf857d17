package io.dredge.translator.rl;

import static io.dredge.translator.emit.Atoms.atomsOf;
import static io.dredge.translator.emit.Atoms.classOf;
import static io.dredge.translator.emit.Atoms.predicateOf;
import static java.util.Objects.requireNonNullElse;

import io.dredge.reasoner.rule.Atom;
import io.dredge.translator.emit.GeneratedRule;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.emit.Wanted;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.UnitResult;
import io.dredge.translator.unit.Units;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * Holds back the rules that conclude membership in {@code owl:Thing}, until another generated rule
 * can conclude something else from it. Users' rules do not count, as they are not to rely on
 * tautologies.
 */
final class ThingRules {

  private final Units units;
  private final GeneratedRules program;
  private final boolean strict;
  private final Wanted wanted;
  private final Ledger<GeneratedRule, Boolean> held;

  /** The strict ruleset always wants them. */
  ThingRules(Units units, GeneratedRules program, boolean strict) {
    this.units = units;
    this.program = program;
    this.strict = strict;
    wanted = new Wanted("thing", units, program);
    held = units.ledger();
  }

  /** Has a result while the rules are wanted. */
  UnitResult<?> wanted() {
    return wanted.conditions();
  }

  void add(GeneratedRule rule) {
    if (strict) {
      program.add(rule);
    } else if (OWL.THING.equals(classOf(rule.head()))) {
      held.enter(rule, true);
    } else {
      program.add(rule);
      if (atomsOf(rule.rule().body()).stream().anyMatch(ThingRules::matchesThing)) {
        wanted.by(rule.condition());
      }
    }
  }

  void declare() {
    if (strict) {
      units.once(() -> wanted.by(Axiom.NONE));
    }
    units.each(
        wanted(),
        held.keys(),
        rule -> wanted.conditions().get().ifPresent(guards -> program.add(rule.guarded(guards))));
  }

  private static boolean matchesThing(Atom atom) {
    return RDF.TYPE.equals(predicateOf(atom))
        && OWL.THING.equals(requireNonNullElse(classOf(atom), OWL.THING));
  }
}
