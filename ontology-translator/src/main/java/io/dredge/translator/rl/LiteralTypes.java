package io.dredge.translator.rl;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.Z;
import static io.dredge.translator.emit.Atoms.atomsOf;
import static io.dredge.translator.emit.Atoms.classOf;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.filter;
import static io.dredge.translator.emit.Atoms.helper;
import static io.dredge.translator.emit.Atoms.isLiteral;
import static io.dredge.translator.emit.Atoms.predicateOf;
import static io.dredge.translator.emit.Atoms.type;

import com.google.common.graph.Traverser;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Term;
import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.datatype.ValueFunctions;
import io.dredge.translator.emit.GeneratedRule;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.jspecify.annotations.Nullable;

/**
 * Applies dt-type2 on demand. Typing every literal would cost several facts for each. So where a
 * rule tests a variable for a class that literals can reach, only the values that its other atoms
 * give that variable are typed. Enumerations of literals are matched by value in the same way.
 */
final class LiteralTypes {

  /** An atom that gives {@code ?y} the values that a rule tests, and that rule's condition. */
  private record Candidates(Atom atom, Axiom condition) {}

  private final Schema schema;
  private final GeneratedRules program;

  /** From a class, to those that a rule puts its members in. */
  private final Ledger<Value, Value> flow;

  /** By the class that they are tested for. */
  private final Ledger<Value, Candidates> tests;

  LiteralTypes(Schema schema, GeneratedRules program) {
    this.schema = schema;
    this.program = program;
    flow = schema.units().ledger();
    tests = schema.units().ledger();
  }

  /** To see each rule that is made from an axiom. */
  void note(GeneratedRule rule) {
    Atom head = rule.head();
    Value to = classOf(head);
    List<Atom> atoms = atomsOf(rule.rule().body());
    for (Atom test : atoms) {
      Value type = classOf(test);
      if (type == null) {
        continue;
      }
      Term tested = test.terms().get(0);
      if (to != null && tested.equals(head.terms().get(0))) {
        flow.enter(type, to);
      }
      for (Atom other : atoms) {
        Atom candidates = other.equals(test) ? null : candidates(other, tested);
        if (candidates != null) {
          tests.enter(type, new Candidates(candidates, rule.condition()));
        }
      }
    }
  }

  void declare() {
    Units units = schema.units();
    // For each class, the sources from which rules can carry a literal to it.
    Ledger<Value, Value> fedBy = units.ledger();
    Consumer<Value> source =
        units.shared(
            start ->
                Traverser.forGraph(flow::get)
                    .breadthFirst(start)
                    .forEach(type -> fedBy.enter(type, start)));
    units.each(
        tests.entries(),
        test -> fedBy.get(test.getKey()).forEach(start -> addDemand(start, test.getValue())));
    units.once(() -> DataValues.DATATYPES.forEach(source));
    schema.eachList(
        OWL.ONEOF,
        list -> {
          for (Fact cell : list.cells()) {
            if (cell.object().isLiteral()) {
              program.add(
                  "cls-oo",
                  list.axiomFor(cell),
                  helper(
                      "listed", constant(list.owner()), constant(DataValues.key(cell.object()))));
              source.accept(list.owner());
            }
          }
        });
  }

  private static @Nullable Atom candidates(Atom binder, Term tested) {
    Value predicate = predicateOf(binder);
    Value type = classOf(binder);
    if (type != null) {
      return binder.terms().get(0).equals(tested) ? type(Y, type) : null;
    }
    return predicate != null && binder.terms().get(2).equals(tested) ? edge(X, predicate, Y) : null;
  }

  private void addDemand(Value source, Candidates candidates) {
    List<Condition> body = new ArrayList<>(List.of(candidates.atom(), filter(isLiteral(Y))));
    if (DataValues.DATATYPES.contains(source)) {
      body.add(filter(ValueFunctions.IN.call(Y, constant(source))));
    } else {
      body.add(new Bind(ValueFunctions.VALUE.call(Y), Z));
      body.add(helper("listed", constant(source), Z));
    }
    program.add("dt-type2", candidates.condition(), type(Y, source), body);
  }
}
