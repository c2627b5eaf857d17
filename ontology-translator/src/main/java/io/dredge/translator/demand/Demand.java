package io.dredge.translator.demand;

import static io.dredge.translator.emit.Atoms.classOf;
import static io.dredge.translator.emit.Atoms.filter;
import static io.dredge.translator.emit.Atoms.isLiteral;
import static io.dredge.translator.emit.Atoms.not;
import static java.util.Objects.requireNonNull;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.emit.Atoms;
import io.dredge.translator.program.RuleSink;
import io.dredge.translator.unit.Bags;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.rdf4j.model.Value;

/**
 * Passes on the rules whose heads are visible, or are read by a rule that is passed on. The others
 * wait until something reads them. Like magic sets, this leaves every visible fact as it is, but it
 * decides for whole classes, predicates and relations.
 */
public final class Demand {

  private final RuleSink sink;
  private final Predicate<Value> hidesClass;
  private final LiteralReaders literals;

  /** What is read by others than the generated rules. */
  private final Ledger<HiddenFacts, Boolean> observed;

  /** An edge leads from the facts that a rule writes to those that it reads. */
  private final RootedGraph<HiddenFacts> needed;

  private final Bags<HiddenFacts, StatedRule> writers;

  /** With {@code hidesClass} for the classes whose inferred members are not shown. */
  public Demand(Units units, Predicate<Value> hidesClass, RuleSink sink) {
    this.sink = sink;
    this.hidesClass = hidesClass;
    literals = new LiteralReaders(units);
    observed = units.ledger();
    needed = new RootedGraph<>(HiddenFacts.VISIBLE, units.trail());
    writers = new Bags<>(units.trail());
    observed.entries().open((entry, in) -> needed.count(HiddenFacts.VISIBLE, entry.getKey(), in));
    literals
        .read()
        .open(
            (entry, in) ->
                needed.count(
                    HiddenFacts.VISIBLE,
                    new HiddenFacts(HiddenFacts.Kind.LITERALS, entry.getKey()),
                    in));
  }

  /** Notes a generated rule, within its unit. */
  public void note(Rule rule) {
    literals.note(
        rule, HiddenFacts.writtenBy(rule.head().get(0), hidesClass).equals(HiddenFacts.VISIBLE));
  }

  /** Notes, within a unit, that all facts which match the atom are needed. */
  public void observe(Atom atom) {
    HiddenFacts.readBy(atom, hidesClass).forEach(facts -> observed.enter(facts, true));
    literals.test(atom);
  }

  /** The same for the classes of all literals, once a resource is the same as one. */
  public void observeLiterals() {
    literals.testAll();
  }

  /** Takes a generated rule that has come or gone. */
  public void count(StatedRule stated, boolean in) {
    Rule rule = stated.rule();
    Atom head = rule.head().get(0);
    HiddenFacts written = HiddenFacts.writtenBy(head, hidesClass);
    for (Atom atom : Atoms.read(rule.body())) {
      HiddenFacts.readBy(atom, hidesClass).forEach(read -> needed.count(written, read, in));
    }
    written.whole().ifPresent(whole -> needed.count(whole, written, in));
    Variable member = written.equals(HiddenFacts.VISIBLE) ? LiteralReaders.typedObject(rule) : null;
    if (member == null) {
      count(written, stated, in);
    } else {
      // Two rules, so that the one for resources is not matched again when the other is needed.
      count(written, filtered(stated, not(isLiteral(member))), in);
      count(
          new HiddenFacts(HiddenFacts.Kind.LITERALS, requireNonNull(classOf(head))),
          filtered(stated, isLiteral(member)),
          in);
    }
  }

  /** Follows the changes in what is read. */
  public void settle() {
    needed.settle((facts, in) -> writers.get(facts).forEach(rule -> pass(rule, in)));
  }

  /** Forgets the changes of a transaction that has failed. */
  public void abandon() {
    needed.abandon();
  }

  private void count(HiddenFacts written, StatedRule rule, boolean in) {
    if (needed.contains(written)) {
      pass(rule, in);
    }
    if (!written.equals(HiddenFacts.VISIBLE)) {
      writers.count(written, rule, in);
    }
  }

  private void pass(StatedRule rule, boolean in) {
    if (in) {
      sink.add(rule);
    } else {
      sink.remove(rule);
    }
  }

  private static StatedRule filtered(StatedRule stated, Expression test) {
    List<Condition> body = new ArrayList<>(stated.rule().body());
    body.add(filter(test));
    return new StatedRule(new Rule(stated.rule().head(), body), stated.origin());
  }
}
