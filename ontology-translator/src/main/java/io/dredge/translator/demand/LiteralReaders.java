package io.dredge.translator.demand;

import static io.dredge.translator.emit.Atoms.classOf;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.predicateOf;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import com.google.common.graph.Traverser;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.emit.Atoms;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.Supply;
import io.dredge.translator.unit.Units;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Finds the classes whose literal members something reads. A range makes each value of its property
 * a member, and a triple with a literal subject never shows.
 *
 * <p>Classes that ranges name are few, so each searches upwards for a reader. To pass the demand
 * downwards would cost a whole hierarchy for one axiom about its top.
 */
final class LiteralReaders {

  /** Stands for every class, and for a variable. */
  private static final Value ANY = RDF.TYPE;

  /** From a class, to those that a rule puts its members in. */
  private final Ledger<Value, Value> flow;

  /** The classes whose members a rule tests in any other way. */
  private final Ledger<Value, Boolean> tested;

  private final Ledger<Value, Boolean> ranges;
  private final Ledger<Value, Boolean> read;

  LiteralReaders(Units units) {
    flow = units.ledger();
    tested = units.ledger();
    ranges = units.ledger();
    read = units.ledger();
    units.each(
        ranges.keys(),
        range -> {
          if (tested.has(ANY)
              || Iterables.any(Traverser.forGraph(flow::get).breadthFirst(range), tested::has)) {
            read.enter(range, true);
          }
        });
  }

  /** The variable that a rule makes a member of a class, if it is no more than an object. */
  static @Nullable Variable typedObject(Rule rule) {
    Atom head = rule.head().get(0);
    if (classOf(head) == null || !(head.terms().get(0) instanceof Variable member)) {
      return null;
    }
    for (Condition condition : rule.body()) {
      if (!(condition instanceof Atom atom)
          || !atom.relation().isTriples()
          || atom.terms().subList(0, 2).contains(member)) {
        return null;
      }
    }
    return member;
  }

  /** Notes a generated rule, within its unit. */
  void note(Rule rule, boolean headIsVisible) {
    Atom head = rule.head().get(0);
    Value concluded = classOf(head);
    if (concluded != null && headIsVisible && typedObject(rule) != null) {
      ranges.enter(concluded, true);
    }
    for (Atom atom : Atoms.read(rule.body())) {
      Value type = classOf(atom);
      if (type == null || concluded == null) {
        test(atom);
      } else if (atom.terms().get(0).equals(head.terms().get(0))) {
        flow.enter(type, concluded);
      } else if (!type.equals(concluded)
          || !rule.body().contains(edge(atom.terms().get(0), OWL.SAMEAS, head.terms().get(0)))) {
        test(atom);
      }
    }
  }

  /** Notes that an atom's matches count, whatever their subject. */
  void test(Atom atom) {
    Value predicate = predicateOf(atom);
    if (atom.relation().isTriples() && (predicate == null || predicate.equals(RDF.TYPE))) {
      tested.enter(requireNonNullElse(classOf(atom), ANY), true);
    }
  }

  /**
   * Notes that equality can carry a literal's classes to a resource, which {@link #note} leaves
   * out.
   */
  void testAll() {
    tested.enter(ANY, true);
  }

  Supply<Map.Entry<Value, Boolean>> read() {
    return read.entries();
  }
}
