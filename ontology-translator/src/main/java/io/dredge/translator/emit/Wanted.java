package io.dredge.translator.emit;

import static io.dredge.translator.emit.Atoms.helper;
import static io.dredge.translator.emit.Atoms.text;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.UnitResult;
import io.dredge.translator.unit.Units;
import java.util.List;
import java.util.Optional;

/**
 * Rules that exist only for the sake of some axioms. If all of those are inferred, the rules must
 * not keep them alive, so they get the condition that one of them holds.
 */
public final class Wanted {

  private final Ledger<Boolean, Boolean> kinds;
  private final Ledger<Axiom, Boolean> inferred;
  private final UnitResult<List<Condition>> conditions;

  /** Declares its units, which add their own rules to the program. */
  public Wanted(String name, Units units, GeneratedRules program) {
    kinds = units.ledger();
    inferred = units.ledger();
    Atom wanted = helper("wanted", text(name));
    conditions =
        units.memo(
            () ->
                kinds.has(true)
                    ? Optional.of(List.of())
                    : kinds.has(false) ? Optional.of(List.of(wanted)) : Optional.empty());
    units.each(
        units.whether(() -> !kinds.has(true)),
        inferred.keys(),
        axiom -> program.add("is-" + name + "-wanted", axiom, wanted));
  }

  /** Notes, within a unit, that the rules are wanted for the sake of an axiom. */
  public void by(Axiom axiom) {
    kinds.enter(axiom.isAsserted(), true);
    if (!axiom.isAsserted()) {
      inferred.enter(axiom, true);
    }
  }

  /** The conditions under which the rules may apply; no result while nothing wants them. */
  public UnitResult<List<Condition>> conditions() {
    return conditions;
  }
}
